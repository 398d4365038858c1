package system

import (
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Noise turns the increments of independent Brownian motions βⱼ into those of W = Σ βⱼ eⱼ(x).
// It is linear, and its modes eⱼ need not be stored. All workers share it.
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
}

// Fill sets every row of field to Σ increments[j]·eⱼ. It must leave the increments as they are.
type Fill func(field, increments []lanes.Row)

// SetNoise gives the model its noise. It must come before any scheme is traced.
func (m *System) SetNoise(n Noise) {
	m.Noise = n
	m.ModeCount = n.Modes()
}
