package model

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

const (
	// Largest is the size of a field up to which its square, and so its energy, fits a double.
	Largest = 1e150
	// Smallest is the size of a field below which that square loses digits.
	Smallest = 1e-140
	// blowUpFactor is the growth beyond which a solution has blown up.
	blowUpFactor = 1e60
	// negligible is the relative size of rounding errors such as sin π.
	negligible = 1e-8
)

// Sizes are the orders of magnitude that the data and the forces give u and v, in the user's
// units. Nothing else in the numerics may assume that they are near 1.
type Sizes struct{ U, V float64 }

// Both returns the larger size, or 1 for a problem in which nothing is known to move.
func (s Sizes) Both() float64 {
	if s == (Sizes{}) {
		return 1
	}
	return max(s.U, s.V)
}

// BlowUp returns the size beyond which a solution counts as blown up.
// Small data may be the seed of an instability, so they do not lower it.
func (s Sizes) BlowUp() float64 { return min(Largest, blowUpFactor*max(1, s.Both())) }

// measureSizes looks at the first sample's data, and at F and σ at rest.
func (b *Batch) measureSizes() Sizes {
	m := b.Model
	final := m.Spec.T
	push := 0.0
	for _, force := range []struct {
		f      *expr.Node
		effect float64
	}{
		{m.F, final},
		{m.Sigma, math.Sqrt(final) * m.Noise.Size()},
	} {
		push = max(push, force.effect*largestFinite(b.atRest(force.f)))
	}
	speed := max(largestFinite(b.initialValues(initialV)), push)
	height := largestFinite(b.initialValues(initialU))
	if m.Drive != nil {
		height = max(height, m.Drive.size.U)
		speed = max(speed, m.Drive.size.V)
	}
	return Sizes{U: max(height, speed*final), V: max(speed, height/final)}
}

// atRest returns some values of a force at u = v = 0. A Go function may be called with the states
// of samples only, so it has none unless the sample starts at rest.
func (b *Batch) atRest(force *expr.Node) []float64 {
	if !force.IsOpaque() {
		return b.probe(force, Sizes{}, 0)
	}
	u := b.startOf(initialU)
	v := b.startOf(initialV)
	if largestOf(u) != 0 || largestOf(v) != 0 {
		return nil
	}
	return b.Evaluate(force, 0, u, v, 0)
}
