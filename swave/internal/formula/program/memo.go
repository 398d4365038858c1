package program

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// The rows at which a fused loop stops are mostly those of the boundary, where u = v = 0 in every
// step. So the actions that are slow there keep their last results.

// memoRows serves both ends of an interval.
const memoRows = 2

type memo struct {
	in  []*lanes.Operand
	out *lanes.Operand
	// Each entry has a row for each input, and then the result. The oldest comes first.
	entries [][]lanes.Row
}

// memoized makes an action skip a few rows whose inputs it has just seen.
func (m *Machine) memoized(a action, in []*expr.Node, out *expr.Node) action {
	known := &memo{in: lists.Map(in, m.operand), out: m.operand(out)}
	compute := a.run
	a.run = func(first, count int) {
		switch {
		case count > memoRows:
			compute(first, count)
		case !known.recall(first, count):
			compute(first, count)
			known.record(first, count)
		}
	}
	return a
}

// recall reports whether it could fill all the rows.
func (m *memo) recall(first, count int) bool {
	for i := range count {
		result := m.find(first, i)
		if result == nil {
			return false
		}
		*m.out.At(first, i) = *result
	}
	return true
}

func (m *memo) find(first, i int) *lanes.Row {
	for _, entry := range m.entries {
		same := 0
		for same < len(m.in) && entry[same].HasBitsOf(m.in[same].At(first, i)) {
			same++
		}
		if same == len(m.in) {
			return &entry[same]
		}
	}
	return nil
}

func (m *memo) record(first, count int) {
	for i := range count {
		var entry []lanes.Row
		if len(m.entries) == memoRows {
			entry = m.entries[0][:0]
			m.entries = slices.Delete(m.entries, 0, 1)
		}
		for _, in := range m.in {
			entry = append(entry, *in.At(first, i))
		}
		m.entries = append(m.entries, append(entry, *m.out.At(first, i)))
	}
}
