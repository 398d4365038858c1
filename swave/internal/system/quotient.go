package system

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Difference differentiates f by each of u, v or t in turn, by central differences.
func (m *System) Difference(f *expr.Node, variables ...*expr.Node) *expr.Node {
	g := m.Graph
	// This share of a variable's size balances the error of the rule against that of rounding.
	share := math.Exp2(-math.Ceil(54 / float64(len(variables)+2)))
	for _, variable := range variables {
		if !f.Uses(variable) {
			return g.Const(0)
		}
	}
	// The offsets hold stand-ins until the end, so that later shifts do not move them.
	offsets := map[*expr.Node]*expr.Node{}
	for _, variable := range variables {
		h := g.Var("the offset of " + variable.Name)
		size := g.Add(g.Apply("abs", variable), g.Const(m.unitOf(variable)))
		offsets[h] = g.Scale(share, size)
		ahead := g.Substitute(f, map[*expr.Node]*expr.Node{variable: g.Add(variable, h)})
		behind := g.Substitute(f, map[*expr.Node]*expr.Node{variable: g.Sub(variable, h)})
		f = g.Div(g.Sub(ahead, behind), g.Scale(2, h))
	}
	return g.Substitute(f, offsets)
}

func (m *System) unitOf(variable *expr.Node) float64 {
	switch variable {
	case m.U:
		return m.Units().U
	case m.V:
		return m.Units().V
	}
	return m.T
}

// measureUnits returns the sizes of one fixed sample, or 1 if they are not known.
func (m *System) measureUnits() Sizes {
	if m.Space == nil {
		return Sizes{1, 1}
	}
	if sizes := m.NewSpecimen(1).sampleSizes(); sizes.U > 0 && magnitude.IsFinite(sizes.U+sizes.V) {
		return sizes
	}
	return Sizes{1, 1}
}
