package nodal

import (
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Inverse is one worker's way to apply A⁻¹ = K⁻¹M. Where K is singular, A has its shift.
type Inverse struct {
	medium *fem.Medium
	solver fem.Solver
	// The solver's result is too small by the factor scale.
	scale, shift           float64
	zero, unscaled, result []lanes.Row
}

// CheckInverse refuses a space whose Inverse does not fit in the memory.
func CheckInverse(space *fem.Space) error {
	shared, each := space.SolverBytes(space.Resolvent(space.Shift()).C)
	return memory.Check(shared + each + float64(3*space.Nodes()*lanes.RowBytes))
}

// NewInverse needs a space that has one K. The first call computes its factor.
func NewInverse(space *fem.Space) *Inverse {
	c := space.Resolvent(space.Shift()).C
	medium := space.NewMedium()
	return &Inverse{
		medium:   medium,
		solver:   space.Factor(c)(medium),
		scale:    c,
		shift:    space.Shift(),
		zero:     lanes.NewField(space.Nodes()),
		unscaled: lanes.NewField(space.Nodes()),
		result:   lanes.NewField(space.Nodes()),
	}
}

// Apply returns A⁻¹f, which lasts until the next call.
func (a *Inverse) Apply(f []lanes.Row) []lanes.Row {
	a.solver.Solve(a.unscaled, f, a.zero)
	clear(a.result)
	lanes.AddScaled(a.result, a.scale, a.unscaled)
	return a.result
}

// SquaredDualNorm sets sum = (Mf)ᵀK⁻¹(Mf), the square of the norm of H⁻¹.
func (a *Inverse) SquaredDualNorm(sum *lanes.Row, f []lanes.Row) {
	a.medium.SquaredShifted(sum, a.Apply(f), a.shift)
}
