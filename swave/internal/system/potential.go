package system

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// PotentialCoefficients returns c₀, c₁ and c₂ at the nodes, if V = c₀ + c₁u + c₂u².
func (m *System) PotentialCoefficients() (c [3][]float64, isQuadratic bool) {
	isU := func(n *expr.Node) bool { return n == m.U }
	never := func(*expr.Node) bool { return false }
	term := m.Potential
	if term.Kind == expr.Limit {
		term = term.Args[0]
	}
	if expr.Degree(term, isU, never) > 2 {
		return c, false
	}
	points := m.Mesh.Points
	atRest := map[*expr.Node][]float64{m.U: make([]float64, len(points))}
	for power := range c {
		c[power] = m.Evaluate(term, points, atRest)
		term = m.Graph.Scale(1/float64(power+1), m.Graph.Derivative(term, m.U))
	}
	return c, true
}
