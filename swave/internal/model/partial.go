package model

import (
	"github.com/stochwave/stochwave/swave/internal/base/release"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Partial returns the derivative of f by each variable in turn, as a quotient if f has Go code.
// Where that is infinite it counts as 0, and the machine that runs it says so.
func (m *Model) Partial(f *expr.Node, variables ...*expr.Node) *expr.Node {
	g := m.Graph
	if f.IsOpaque() {
		return g.Apply("finite", m.quotient(f, variables...))
	}
	derivative := g.Partial(f, variables...)
	if derivative.Kind != expr.Limit {
		m.reviseOverflow(derivative)
		return derivative
	}
	m.reviseOverflow(derivative.Args[0])
	// Release 0.1.0 took first derivatives only.
	if len(variables) == 1 && expr.MayHaveLimit(f, variables[0]) {
		g.Revise(release.First, "dropped a whole derivative where a part of it met 0·∞")
	}
	return g.Apply("finite", derivative)
}
