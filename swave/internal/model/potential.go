package model

import "github.com/stochwave/stochwave/swave/internal/formula/expr"

func (m *Model) parsePotential() (err error) {
	if m.Spec.Potential == nil {
		return nil
	}
	scope := m.scope("potential", OfState)
	for _, variable := range []*expr.Node{m.V, m.Time} {
		delete(scope.Names, variable.Name)
		scope.Barred[variable.Name] = "a potential depends on u and the place alone; " +
			"put a force that depends on v or t into F"
	}
	m.Potential, err = m.parseIn(scope, "potential", m.Spec.Potential)
	return err
}

// addPotentialForce adds −V_u to F. A force that is infinite stays so, and fails its sample.
func (m *Model) addPotentialForce() {
	switch {
	case m.Potential == nil:
	case m.Potential.IsOpaque():
		m.F = m.Graph.Sub(m.F, m.quotient(m.Potential, m.U))
	default:
		m.F = m.Graph.Sub(m.F, m.Graph.Partial(m.Potential, m.U))
	}
}

// PotentialCoefficients returns c₀, c₁ and c₂ at the nodes, if V = c₀ + c₁u + c₂u².
func (m *Model) PotentialCoefficients() (c [3][]float64, isQuadratic bool) {
	isU := func(n *expr.Node) bool { return n == m.U }
	never := func(*expr.Node) bool { return false }
	if expr.Degree(m.Potential, isU, never) > 2 {
		return c, false
	}
	points := m.Spec.Mesh.Points
	atRest := map[*expr.Node][]float64{m.U: make([]float64, len(points))}
	term := m.Potential
	for power := range c {
		c[power] = m.evaluate(term, points, atRest)
		term = m.Graph.Scale(1/float64(power+1), m.Graph.Derivative(term, m.U))
	}
	return c, true
}
