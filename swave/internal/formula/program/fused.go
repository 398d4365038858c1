package program

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// bodyOf returns the statements of all actions, or nil if one has none.
func bodyOf(actions []action) (statements []lanes.Statement) {
	for _, a := range actions {
		if a.statements == nil {
			return nil
		}
		statements = append(statements, a.statements...)
	}
	return statements
}

// Compile makes the fused loops that Run would make once it has had enough rows.
// It reports whether all pointwise work of a run has one.
func (m *Machine) Compile() (all bool) {
	all = true
	for i := 1; i < len(m.passes); i++ {
		if pass := &m.passes[i]; len(pass.tiled) > 0 && pass.fused.Compile() == nil {
			all = false
		}
	}
	return all
}

const (
	// Go cannot interrupt a fused loop, so it gets at most longestRun rows at a time.
	longestRun = 4096
	// A fused loop that stops within shortRun rows did not repay its start.
	shortRun = 8
)

// runFused leaves to the actions the rows at which the fused loop stops.
// Where such rows are frequent, it hands over more of them at a time.
func (m *Machine) runFused(loop lanes.Loop, actions []action) {
	handOver := 1
	for first := 0; first < m.nodes; {
		end := min(first+longestRun, m.nodes)
		stop := loop(first, end)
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
