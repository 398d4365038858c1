package problem

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/system"
)

func (b builder) readPotential() (err error) {
	if !b.equation.Potential.IsSet() {
		return nil
	}
	scope := b.scopeWithout("potential", "a potential depends on u and the place alone; "+
		"put a force that depends on v or t into F", b.V, b.Time)
	b.Potential, err = b.ParseIn(scope, "potential", b.equation.Potential.Build)
	return err
}

// addPotentialForce adds −V_u to the drift. A force that is infinite stays so, and fails its
// sample.
func (b builder) addPotentialForce() (err error) {
	g := b.Graph
	var slope *expr.Node
	switch {
	case b.Potential == nil:
		return nil
	case b.Potential.IsOpaque():
		if slope, err = slopeOfGoPotential(b.System); err != nil {
			return err
		}
	default:
		slope = g.Partial(b.Potential, b.U)
	}
	b.AddDrift(system.Drift{Nodal: g.Scale(-1, slope), Conservative: true})
	if !b.Potential.IsOpaque() {
		// A potential such as u² log u² has only a limit where u is fixed at 0.
		b.Potential = g.Continued(b.Potential, b.U)
	}
	return nil
}

// slopeOfGoPotential takes differences of fourth order. A potential such as 1 − cos u loses its
// digits for small u, so their spacing grows until a second spacing confirms the result.
func slopeOfGoPotential(m *system.System) (*expr.Node, error) {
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
	b := m.NewSpecimen(1)
	unit := m.Units().U
	u, _ := b.Start()
	if magnitude.Largest(u) == 0 {
		u = slices.Repeat([]float64{unit / 16}, len(u))
	}
	var best *expr.Node
	leastDoubt := 1e-5
	isFlat := true
	for spacing := unit * 0x1p-12; spacing < unit*0x1p64 && leastDoubt > 1e-9; spacing *= 4 {
		first := b.Evaluate(slope(spacing), 0, u, u, 0)
		second := b.Evaluate(slope(1.37*spacing), 0, u, u, 0)
		size := magnitude.Largest(first)
		isFlat = isFlat && size == 0
		doubt := floats.Distance(first, second, math.Inf(1)) / size
		if doubt < leastDoubt {
			best = slope(spacing)
			leastDoubt = doubt
		} else if !magnitude.IsFinite(size) || best != nil && doubt > 1e-3 {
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
