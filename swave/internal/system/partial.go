package system

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Partial returns the derivative of f by each variable in turn, as a quotient if f has Go code.
// Where that is infinite it counts as 0, and the machine that runs it says so.
func (m *System) Partial(f *expr.Node, variables ...*expr.Node) *expr.Node {
	g := m.Graph
	if f.IsOpaque() {
		return g.Apply("finite", m.Difference(f, variables...))
	}
	derivative := g.Partial(f, variables...)
	if derivative.Kind != expr.Limit {
		g.Log.Formulas = append(g.Log.Formulas, derivative)
		return derivative
	}
	g.Log.Formulas = append(g.Log.Formulas, derivative.Args[0])
	g.Log.Limits = append(g.Log.Limits, expr.Differentiation{Of: f, By: variables})
	return g.Apply("finite", derivative)
}

// PartialOver is Partial for a step of size k. A derivative that is unbounded, as that of √|u| is,
// says nothing about a whole step beside its pole. So it is cut off at steepest times
// (|f(x + h) − f(x)| + |f(x − h) − f(x)|)/hⁿ, where h is about as far as x moves in the step.
func (m *System) PartialOver(k, steepest float64, f *expr.Node, variables ...*expr.Node) *expr.Node {
	g := m.Graph
	derivative := m.Partial(f, variables...)
	term := derivative
	if len(variables) > 1 && expr.IsUnbounded(derivative, m.domain, variables...) {
		// A higher derivative has this factor in an Itô–Taylor expansion.
		term = g.Mul(f, derivative)
	}
	if f.IsOpaque() || !expr.IsUnbounded(term, m.domain, variables...) {
		return derivative
	}
	g.Log.CutOff = true
	speed := m.Units().V
	reach := map[*expr.Node]*expr.Node{
		m.U:    g.Scale(k, g.Add(g.Apply("abs", m.V), g.Const(speed))),
		m.V:    g.Const(speed * math.Sqrt(k/m.T)),
		m.Time: g.Const(k),
	}
	bound := g.Const(0)
	for _, side := range []float64{-1, 1} {
		moved := map[*expr.Node]*expr.Node{}
		for _, variable := range variables {
			moved[variable] = g.Add(variable, g.Scale(side, reach[variable]))
		}
		change := g.Apply("finite", g.Sub(g.Substitute(f, moved), f))
		bound = g.Add(bound, g.Scale(steepest, g.Apply("abs", change)))
	}
	for _, variable := range variables {
		bound = g.Div(bound, reach[variable])
	}
	return g.Apply("max", g.Scale(-1, bound), g.Apply("min", derivative, bound))
}

// domain bounds the time, and no other variable.
func (m *System) domain(variable *expr.Node) (low, high float64) {
	if variable == m.Time {
		return 0, m.T
	}
	return math.Inf(-1), math.Inf(1)
}
