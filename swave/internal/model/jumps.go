package model

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Smoothness says how a problem and a functional of it depend on their variables.
type Smoothness struct {
	// Polynomial says that the functional is one in the state.
	Polynomial bool
	// ByChance says that the functional jumps with the state, or a formula with a random variable.
	ByChance bool
	// Switches are the parts of the formulas that jump with time or place alone.
	Switches []*expr.Node
}

// SmoothnessWith reads the model's formulas, and a functional that was compiled for it.
func (m *Model) SmoothnessWith(functional *Integrand) (s Smoothness) {
	isState := func(n *expr.Node) bool {
		return n == m.U || n == m.V || slices.Contains(functional.slopes, n)
	}
	isRandom := func(n *expr.Node) bool {
		_, named := m.Spec.Random[n.Name]
		return named && n.Kind == expr.Variable
	}
	never := func(*expr.Node) bool { return false }
	s.Polynomial = expr.Degree(functional.node, isState, never) < expr.NotPolynomial
	for i, f := range slices.Concat([]*expr.Node{functional.node, m.U0, m.V0, m.F, m.Sigma}, m.coefficient) {
		if f == nil {
			continue
		}
		expr.Fold(f, func(n *expr.Node, _ []bool) bool {
			switch {
			case n.Kind != expr.Applied || n.Function.Name != "less" && n.Function.Name != "floor":
			case n.Contains(isRandom) || i == 0 && n.Contains(isState):
				s.ByChance = true
			// The functional counts at T only.
			case !n.Contains(isState) && (i > 0 || !n.Uses(m.Time)):
				s.Switches = append(s.Switches, n)
			}
			return false
		})
	}
	return s
}
