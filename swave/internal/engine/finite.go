package engine

import (
	"fmt"
	"math"
)

// IsMeasurable reports whether a value is finite, with room for sums and differences.
func IsMeasurable(x float64) bool { return math.Abs(x) <= 1e300 }

// checkFinite names a sum that must be finite and is not. Where samples failed, that may come from
// their growth, so only the start counts.
func (w *Worker) checkFinite(m *measured, someFailed bool) error {
	for _, e := range w.sim.ledger.entries {
		if !e.MustBeFinite {
			continue
		}
		times := e.When.Count()
		if someFailed {
			times = 1
		}
		for at := range times {
			if m.isFinite(e, at) {
				continue
			}
			samples := fmt.Sprint("sample ", m.first)
			if count := m.tally.Samples; count > 1 {
				samples = fmt.Sprintf("one of the samples %d to %d", m.first, m.first+count-1)
			}
			return fmt.Errorf("the %s is not finite at t = %.4g in %s; keep its formula inside "+
				"its domain, on the boundary too, as log(max(u, 1e-9)) does, or scale it down",
				e.Name, e.When.Times(w.sim.Study.Equation.T)[at], samples)
		}
	}
	return nil
}

func (m *measured) isFinite(e *entry, at int) bool {
	if !e.Kept {
		return IsMeasurable(m.tally.Mean(e.index(at, 0)))
	}
	for _, kept := range m.kept {
		if !IsMeasurable(kept[e][at]) {
			return false
		}
	}
	return true
}
