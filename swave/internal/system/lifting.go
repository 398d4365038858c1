package system

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// Lifting is the value g that the fixed nodes follow, interpolated at all nodes. The state is then
// u − g and v − g_t, which vanish there. The potential alone stays a function of u itself.
type Lifting struct {
	// Derivatives are g, g_t and g_tt.
	Derivatives [3]*expr.Node
	// Whole turns the state into u and into v.
	Whole [2]*program.Plan
	// Sizes are those of g and g_t.
	Sizes Sizes
	// Time is the shortest over which g changes much, and Rough says that g is not smooth inside.
	Time  float64
	Rough bool

	posed System
}

// IsMoved reports whether the boundary's value changes with time.
func (m *System) IsMoved() bool { return m.Lifting != nil && !m.Lifting.Derivatives[1].Is(0) }

// AsPosed returns the system in terms of u and v themselves.
func (m *System) AsPosed() *System {
	if m.Lifting == nil {
		return m
	}
	return &m.Lifting.posed
}

// Lift rewrites the equation for w = u − g, which gains the force −M g_tt − K g − B g_t.
// It must come after all other terms.
func (m *System) Lift(l *Lifting) {
	l.posed = *m
	g := m.Graph
	value, speed := l.Derivatives[0], l.Derivatives[1]
	u := g.Add(m.U, value)
	v := g.Add(m.V, speed)
	l.Whole = [2]*program.Plan{m.Compile(u), m.Compile(v)}
	m.Drift = slices.Clone(m.Drift)
	for i, term := range m.Drift {
		if term.Nodal != nil {
			m.Drift[i].Nodal = m.At(term.Nodal, u, v, m.Time)
		}
	}
	m.AddDrift(Drift{Nodal: g.Scale(-1, l.Derivatives[2]), Displacement: value, Velocity: speed})
	m.Diffusion = slices.Clone(m.Diffusion)
	for i, term := range m.Diffusion {
		m.Diffusion[i].Sigma = m.At(term.Sigma, u, v, m.Time)
	}
	atStart := func(f *expr.Node) *expr.Node { return m.At(f, m.U, m.V, g.Const(0)) }
	m.SetInitialData(g.Sub(m.U0, atStart(value)), g.Sub(m.V0, atStart(speed)))
	m.Lifting = l
}
