package system

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

func (m *System) parsePotential() (err error) {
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
func (m *System) addPotentialForce() error {
	g := m.Graph
	switch {
	case m.Potential == nil:
	case m.Potential.IsOpaque():
		slope, err := m.slopeOfGoPotential()
		if err != nil {
			return err
		}
		m.F = g.Sub(m.F, slope)
	default:
		m.F = g.Sub(m.F, g.Partial(m.Potential, m.U))
		// A potential such as u² log u² has only a limit where u is fixed at 0.
		m.Potential = g.Continued(m.Potential, m.U)
	}
	return nil
}

// slopeOfGoPotential takes differences of fourth order. A potential such as 1 − cos u loses its
// digits for small u, so their spacing grows until a second spacing confirms the result.
func (m *System) slopeOfGoPotential() (*expr.Node, error) {
	g := m.Graph
	slope := func(spacing float64) *expr.Node {
		h := g.Add(g.Scale(0x1p-12, g.Apply("abs", m.U)), g.Const(spacing))
		across := func(steps float64) *expr.Node {
			ahead := m.At(m.Potential, g.Add(m.U, g.Scale(steps, h)), m.V, m.Time)
			behind := m.At(m.Potential, g.Add(m.U, g.Scale(-steps, h)), m.V, m.Time)
			return g.Sub(ahead, behind)
		}
		return g.Div(g.Sub(g.Scale(8, across(1)), across(2)), g.Scale(12, h))
	}
	b := m.NewBatch(0)
	b.draw(0, 1)
	b.initial.Prepare()
	unit := m.Units().U
	u := b.startOf(initialU)
	if largestOf(u) == 0 {
		u = slices.Repeat([]float64{unit / 16}, len(u))
	}
	var best *expr.Node
	leastDoubt := 1e-5
	isFlat := true
	for spacing := unit * 0x1p-12; spacing < unit*0x1p64 && leastDoubt > 1e-9; spacing *= 4 {
		first := b.Evaluate(slope(spacing), 0, u, u, 0)
		second := b.Evaluate(slope(1.37*spacing), 0, u, u, 0)
		size := largestOf(first)
		isFlat = isFlat && size == 0
		doubt := floats.Distance(first, second, math.Inf(1)) / size
		if doubt < leastDoubt {
			best = slope(spacing)
			leastDoubt = doubt
		} else if !isFinite(size) || best != nil && doubt > 1e-3 {
			break
		}
	}
	switch {
	case isFlat:
		return slope(unit * 0x1p-12), nil
	case best == nil:
		return nil, errors.New("differences of the potential's Go function give no reliable force: " +
			"it must be smooth and have values on both sides of each u, 0 included; " +
			"give the potential as a formula")
	}
	return best, nil
}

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
	points := m.Spec.Mesh.Points
	atRest := map[*expr.Node][]float64{m.U: make([]float64, len(points))}
	for power := range c {
		c[power] = m.evaluate(term, points, atRest)
		term = m.Graph.Scale(1/float64(power+1), m.Graph.Derivative(term, m.U))
	}
	return c, true
}
