package model

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Partial returns the derivative of f, which has no Go function, by each variable in turn.
// Where that is infinite it counts as 0, and the machine that runs it says so.
func (m *Model) Partial(f *expr.Node, variables ...*expr.Node) *expr.Node {
	g := m.Graph
	derivative := g.Partial(f, variables...)
	if derivative.Kind != expr.Limit {
		m.reviseOverflow(derivative)
		return derivative
	}
	m.reviseOverflow(derivative.Args[0])
	// Release 0.1.0 took first derivatives only.
	if len(variables) == 1 && expr.MayHaveLimit(f, variables[0]) {
		g.Revise("dropped a whole derivative where a part of it met 0·∞")
	}
	return g.Apply("finite", derivative)
}

func (m *Model) reviseOverflow(f *expr.Node) {
	if expr.NeedsRepair(f, m.bounds) {
		m.Graph.Revise("lost the value of a formula where a part of it overflowed or had none")
	}
}

func (m *Model) bounds(variable *expr.Node) (low, high float64) {
	if variable == m.Time {
		return 0, m.Spec.T
	}
	if axis := slices.Index(m.Position[:], variable); axis >= 0 && m.Spec.Mesh.Points != nil {
		values := coordinates(m.Spec.Mesh.Points, axis)
		return slices.Min(values), slices.Max(values)
	}
	// A gentle formula such as 1/(1+exp(−u)) overflows only in a sample that fails in any case.
	return -100, 100
}
