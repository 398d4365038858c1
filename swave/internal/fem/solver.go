package fem

import "github.com/stochwave/stochwave/swave/internal/lanes"

// Medium is one worker's view of a Space.
type Medium struct {
	*Space
}

// NewMedium returns a view for one worker.
func (s *Space) NewMedium() *Medium { return &Medium{Space: s} }

// SquaredNorm sets sum = xᵀMx, for x that is zero on the boundary.
func (m *Medium) SquaredNorm(sum *lanes.Row, x []lanes.Row) { lanes.Squares(sum, x, m.massEdges) }

// SquaredGradient sets sum = xᵀKx.
func (m *Medium) SquaredGradient(sum *lanes.Row, x []lanes.Row) {
	lanes.Squares(sum, x, m.stiffnessEdges)
}

// Solver sets dst = (M + cK)⁻¹(L f − K g) at interior nodes and to zero on the boundary.
// dst must differ from f and g.
type Solver func(dst, f, g []lanes.Row)

// Factor is what all workers share of the matrix M + cK.
type Factor interface {
	NewSolver(m *Medium) Solver
}

// Factor returns the factor of M + cK, which is computed once for each c ≥ 0.
func (s *Space) Factor(c float64) Factor {
	if s.factors[c] == nil {
		s.factors[c] = s.newTridiagonal(c)
	}
	return s.factors[c]
}
