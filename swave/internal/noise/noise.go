// Package noise holds the laws of W(t, x) = Σ βⱼ(t) eⱼ(x) in space. A [Noise] takes the increments
// of the βⱼ, which package brownian draws, to a field. It knows nothing of formulas or of σ.
//
// There is a constructor for each way to give the eⱼ. [FromModes] takes them one by one, and
// [FromKernel] factors a covariance; both give a table, or for many sines a fast transform.
// [NewRough] gives white noise and its smoothed forms, by solves. A new law is a new file here.
// A mode enters by its nodal values if the mesh resolves it, and else by its L² projection.
package noise

import (
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Noise is linear in the increments, and its modes eⱼ need not be stored. All workers share it.
type Noise interface {
	// Modes returns the number of Brownian motions.
	Modes() int
	// NewFill returns one worker's way to compute W.
	NewFill(medium *fem.Medium) Fill
	// Field returns Σ increments[j]·eⱼ at each node, for a single sample.
	Field(increments []float64) []float64
	// Variance returns q = Σ eⱼ² at each node.
	Variance() []float64
	// Size returns about the largest √q, at little cost.
	Size() float64
	// Bytes estimates the memory that the workers share, and that of each Fill.
	Bytes() (shared, each float64)
	// Structure says how the noise is made.
	Structure() Structure
	// CoupledTo returns the noise to use beside the same law on a finer mesh, so that both see one W.
	CoupledTo(fine Noise, refinements fem.Refinements) Noise
}

// Structure is what a noise says of itself.
type Structure struct {
	// Table has a row of the modes' values for each node, or is nil. With it a step can compute W at
	// a few nodes at a time, where it is used, which is faster than filling a field.
	Table []float64
	// Rough is nil unless the covariance is that function of A.
	Rough *Roughness
	// Projected counts the modes that the mesh cannot resolve. They enter by their L² projection.
	Projected int
	// GivenVariance is Σ eⱼ² before the modes were put on the mesh. It is nil for rough noise.
	GivenVariance Function
	// KernelShare is the share of a covariance's variance that the modes hold, or 0 without one.
	KernelShare float64
	// RoughKernel says that the covariance varies too fast for the mesh and for its refinements.
	RoughKernel bool
}

// Fill sets every row of field to Σ increments[j]·eⱼ. It must leave the increments as they are.
type Fill func(field, increments []lanes.Row)

// Function returns its values at some points, in a slice of its own.
type Function func(points []mesh.Point) []float64

// Mode returns eⱼ at the nodes.
func Mode(n Noise, j int) []float64 {
	if t, ok := n.(*table); ok {
		return t.mode(j)
	}
	unit := make([]float64, n.Modes())
	unit[j] = 1
	return n.Field(unit)
}
