package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Resolvent solves with K + shift·M, which is (M + C·K)/C.
type Resolvent struct{ C float64 }

// Resolvent needs a space that has one K, and shift ≥ 0. With the shift 0, M is lost in rounding.
func (s *Space) Resolvent(shift float64) Resolvent {
	return Resolvent{1 / max(shift, 1e-32*s.EigenvalueBound())}
}

// EigenvalueBound returns a number above all eigenvalues of A.
func (s *Space) EigenvalueBound() float64 {
	_, bound := s.FrequencyRange()
	return bound * bound
}

// LowestBound returns a number below all eigenvalues of shift + A, and within a small factor of the
// lowest. That is at least 1/max w, where (shift + A) w = 1.
func (s *Space) LowestBound(shift float64) float64 {
	c := s.Resolvent(shift).C
	w := make([]lanes.Row, s.Nodes())
	s.factorOnce(c)(s.NewMedium()).SolveLoad(w, lanes.Spread(s.Weights))
	// The factor 2 allows for meshes that have no maximum principle.
	return max(shift, 1/(2*c*slices.Max(lanes.Lane(w, 0))))
}
