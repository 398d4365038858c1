package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Resolvent returns M + cK with c = 1/shift, whose inverse is (K + shift·M)⁻¹/c. It needs a space
// that has one K, and shift ≥ 0. With the shift 0, M is lost in rounding.
func (o *Operators) Resolvent(shift float64) Combination {
	return Combination{Stiffness: 1 / max(shift, 1e-32*o.EigenvalueBound())}
}

// EigenvalueBound returns a number above all eigenvalues of A.
func (o *Operators) EigenvalueBound() float64 {
	_, bound := o.FrequencyRange()
	return bound * bound
}

// LowestBound returns a number below all eigenvalues of shift + A, and within a small factor of the
// lowest. That is at least 1/max w, where (shift + A) w = 1.
func (o *Operators) LowestBound(shift float64) float64 {
	c := o.Resolvent(shift)
	w := make([]lanes.Row, o.Nodes())
	o.factorOnce(c)(o.NewMedium()).SolveLoad(w, lanes.Spread(o.inertiaSums))
	// The factor 2 allows for meshes that have no maximum principle.
	return max(shift, 1/(2*c.Stiffness*slices.Max(lanes.Lane(w, 0))))
}
