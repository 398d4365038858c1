package system

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// Drive is the value g that the fixed nodes follow. It is interpolated at all nodes.
type Drive struct {
	// Derivatives are g, g_t and g_tt.
	Derivatives [3]*expr.Node
	// Whole turns the state into u and into v.
	Whole [2]*program.Plan
	// Time is the shortest over which g changes much, and Rough says that g is not smooth inside.
	Time  float64
	Rough bool

	size Sizes
}

// IsMoved reports whether the boundary's value changes with time.
func (m *System) IsMoved() bool { return m.Drive != nil && !m.Drive.Derivatives[1].Is(0) }

// addDrive rewrites the equation for w = u − g. Its force −K g is not pointwise, and is left to the
// step.
func (m *System) addDrive() error {
	if m.Spec.Boundary.Value == nil {
		return nil
	}
	scope := m.scope("boundary_value", OfState)
	for _, variable := range []*expr.Node{m.U, m.V} {
		delete(scope.Names, variable.Name)
		scope.Barred[variable.Name] = "the boundary's value depends on the place and on t alone"
	}
	value, err := m.parseIn(scope, "boundary_value", m.Spec.Boundary.Value)
	if err != nil || value.Is(0) {
		return err
	}
	g := m.Graph
	d := &Drive{Derivatives: [3]*expr.Node{value}}
	for order, by := range [][]*expr.Node{{m.Time}, {m.Time, m.Time}} {
		if value.IsOpaque() {
			d.Derivatives[1+order] = m.quotient(value, by...)
		} else {
			d.Derivatives[1+order] = g.Partial(value, by...)
		}
	}
	if err := m.checkDrive(d); err != nil {
		return err
	}
	u := g.Add(m.U, value)
	v := g.Add(m.V, d.Derivatives[1])
	d.Whole = [2]*program.Plan{m.Compile(u), m.Compile(v)}
	m.F = g.Sub(m.At(m.F, u, v, m.Time), d.Derivatives[2])
	m.Forcing = m.At(m.Forcing, u, v, m.Time)
	m.Sigma = m.At(m.Sigma, u, v, m.Time)
	m.U0 = g.Sub(m.U0, m.At(value, m.U, m.V, g.Const(0)))
	m.V0 = g.Sub(m.V0, m.At(d.Derivatives[1], m.U, m.V, g.Const(0)))
	m.initialPlan = program.Compile([]*expr.Node{m.U0, m.V0}, m.Variation)
	m.Drive = d
	return nil
}
