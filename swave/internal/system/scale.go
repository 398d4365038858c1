package system

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/feature"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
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

// sampleSizes looks at the first sample's data, and at a few values of F and σ at rest.
// The bits of results depend on it, through Units.
func (b *Batch) sampleSizes() Sizes {
	m := b.System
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

// measureSizes is sampleSizes, unless its few points have missed a formula's peak by far.
func (b *Batch) measureSizes() Sizes {
	const farMore = 1e3
	m := b.System
	final := m.Spec.T
	sizes := b.sampleSizes()
	type source struct {
		f *expr.Node
		// effect turns a value into a height.
		effect float64
	}
	sources := []source{
		{m.given[0], 1}, {m.given[1], final},
		{m.given[2], final * final}, {m.given[3], final * math.Sqrt(final) * m.Noise.Size()},
	}
	if m.Drive != nil {
		sources = append(sources, source{m.Drive.Derivatives[0], 1})
	}
	known := sizes.U
	for _, s := range sources {
		if s.f.IsOpaque() || s.f.Kind == expr.Constant {
			continue
		}
		peak, at := m.Function(s.f, Sizes{}).Peak(farMore * known / s.effect)
		if peak == 0 {
			continue
		}
		if _, isInside := m.Spec.Mesh.Locate(mesh.Point(at[:3])); !isInside {
			rest := []float64{0}
			peak = largestFinite(b.Evaluate(s.f, 0, rest, rest, at[feature.Time]))
		}
		if height := s.effect * peak; height > farMore*known && isFinite(height) {
			sizes = Sizes{U: max(sizes.U, height), V: max(sizes.V, height/final)}
		}
	}
	return sizes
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
