package system

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Smoothness says how a problem and a functional of it depend on their variables.
type Smoothness struct {
	// Polynomial says that the functional is one in the state.
	Polynomial bool
	// ByChance says that the functional jumps with the state, or a formula with a random variable.
	ByChance bool
	// switches are the parts of the formulas that jump with time or place alone.
	switches []*expr.Node
	system   *System
}

// SmoothnessWith reads the system's formulas, and a functional that was compiled for it.
func (m *System) SmoothnessWith(functional *Integrand) (s Smoothness) {
	isState := func(n *expr.Node) bool {
		return n == m.U || n == m.V || slices.Contains(functional.slopes, n)
	}
	s.system = m
	never := func(*expr.Node) bool { return false }
	s.Polynomial = expr.Degree(functional.node, isState, never) < expr.NotPolynomial
	formulas := []*expr.Node{functional.node, m.U0, m.V0, m.F}
	for i, f := range slices.Concat(formulas, m.Sigmas(), m.Coefficient) {
		expr.Fold(f, func(n *expr.Node, _ []bool) bool {
			switch {
			case n.Kind != expr.Applied || n.Function.Name != "less" && n.Function.Name != "floor":
			case n.Contains(m.IsRandomVariable) || i == 0 && n.Contains(isState):
				s.ByChance = true
			// The functional counts at T only.
			case !n.Contains(isState) && !n.IsOpaque() && (i > 0 || !n.Uses(m.Time)):
				s.switches = append(s.switches, n)
			}
			return false
		})
	}
	return s
}

// inside is the share by which a step or a cell is shrunk, so that a jump at its edge stays out.
const inside = 1e-9

// SwitchesInSteps reports whether a formula may jump in time inside one of that many steps.
func (s Smoothness) SwitchesInSteps(steps int) bool {
	m := s.system
	return s.variesIn(steps, func(n *expr.Node) bool { return n.Uses(m.Time) },
		func(step int) (low, high mesh.Point, start, end float64) {
			k := m.T / float64(steps)
			return m.box()[0], m.box()[1], k * (float64(step) + inside), k * (float64(step+1) - inside)
		})
}

// SwitchesInCells reports whether a formula may jump in space inside the box round a cell.
func (s Smoothness) SwitchesInCells() bool {
	m := s.system
	return s.variesIn(len(m.Mesh.Cells), func(n *expr.Node) bool { return !n.Uses(m.Time) },
		func(cell int) (low, high mesh.Point, start, end float64) {
			low, high = mesh.BoundsOf(m.Mesh.CornerPoints(cell))
			for axis, extent := range high.Minus(low) {
				low[axis] += inside * extent
				high[axis] -= inside * extent
			}
			return low, high, 0, 0
		})
}

// variesIn bounds the switches that count over each of some boxes in space and time.
func (s Smoothness) variesIn(
	boxes int, counts func(*expr.Node) bool, box func(int) (low, high mesh.Point, start, end float64),
) bool {
	for _, n := range s.switches {
		if !counts(n) {
			continue
		}
		bounds := s.system.Function(n, Sizes{}).Bounds
		for i := range boxes {
			low, high, start, end := box(i)
			if least, most := bounds(append(low[:], start), append(high[:], end)); least != most {
				return true
			}
		}
	}
	return false
}
