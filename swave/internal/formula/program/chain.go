package program

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// linksOf returns those of all actions, or nil if one has none.
func linksOf(actions []action) (links []lanes.Link) {
	for _, a := range actions {
		if a.links == nil {
			return nil
		}
		links = append(links, a.links...)
	}
	return links
}

// Compile makes the chains that Run would make once it has had enough rows.
// It reports whether all pointwise work of a run has one.
func (m *Machine) Compile() (all bool) {
	all = true
	for i := 1; i < len(m.passes); i++ {
		if pass := &m.passes[i]; len(pass.tiled) > 0 && pass.chain.Compile() == nil {
			all = false
		}
	}
	return all
}

const (
	// Go cannot interrupt a chain, so it gets at most longestRun rows at a time.
	longestRun = 4096
	// A chain that stops within shortRun rows did not repay its start.
	shortRun = 8
)

// runChained leaves to the actions the rows at which the chain stops.
// Where such rows are frequent, it hands over more of them at a time.
func (m *Machine) runChained(chain lanes.Loop, actions []action) {
	handOver := 1
	for first := 0; first < m.nodes; {
		end := min(first+longestRun, m.nodes)
		stop := chain(first, end)
		if stop-first >= shortRun {
			handOver = 1
		}
		first = stop
		if stop < end {
			count := min(handOver, m.nodes-stop)
			m.perform(actions, stop, count)
			first += count
			handOver = min(2*handOver, m.tile)
		}
	}
}
