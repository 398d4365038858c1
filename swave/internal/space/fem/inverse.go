package fem

import (
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Inverse is one worker's way to apply A⁻¹ = K⁻¹M. Where K is singular, A stands for A + Shift.
type Inverse struct {
	medium *Medium
	solver Solver
	// The solver's result is too small by the factor scale.
	scale, shift           float64
	zero, unscaled, result []lanes.Row
}

// CheckInverse refuses a space whose Inverse does not fit in the memory.
func CheckInverse(space *Space) error {
	shared, each := space.Plain.SolverBytes(space.Plain.Resolvent(space.Shift()))
	return memory.Check(shared + each + float64(3*space.Nodes()*lanes.RowBytes))
}

// NewInverse needs a space that has one K. The first call computes its factor.
func NewInverse(space *Space) *Inverse {
	c := space.Plain.Resolvent(space.Shift())
	medium := space.NewMedium()
	return &Inverse{
		medium:   medium,
		solver:   space.Plain.Factor(c)(medium),
		scale:    c.Stiffness,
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
