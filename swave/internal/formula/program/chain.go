package program

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// worthAChain is about the number of rows after which a chain has repaid its compiling.
const worthAChain = 20_000

// hasChainFor counts the rows of a run, and makes the chain once they are worth it.
func (p *boundPass) hasChainFor(rows int) bool {
	if p.rowsRun < worthAChain {
		if p.rowsRun += rows; p.rowsRun >= worthAChain {
			p.chain = chainOf(p.tiled)
		}
	}
	return p.chain != nil
}

// chainOf joins the actions into one loop, or returns nil.
func chainOf(actions []action) lanes.Loop {
	var links []lanes.Link
	for _, a := range actions {
		if a.links == nil {
			return nil
		}
		links = append(links, a.links...)
	}
	if links == nil {
		return nil
	}
	return lanes.Chain(links)
}

const (
	// Go cannot interrupt a chain, so it gets at most longestRun rows at a time.
	longestRun = 4096
	// A chain that stops within shortRun rows did not repay its start.
	shortRun = 8
)

// runChained leaves to the actions the rows at which the chain stops.
// Where such rows are frequent, it hands over more of them at a time.
func (m *Machine) runChained(pass *boundPass) {
	handOver := 1
	for first := 0; first < m.nodes; {
		end := min(first+longestRun, m.nodes)
		stop := pass.chain(first, end)
		if stop-first >= shortRun {
			handOver = 1
		}
		first = stop
		if stop < end {
			count := min(handOver, m.nodes-stop)
			m.perform(pass.tiled, stop, count)
			first += count
			handOver = min(2*handOver, m.tile)
		}
	}
}
