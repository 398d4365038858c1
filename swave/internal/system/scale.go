package system

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/feature"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const (
	// blowUpFactor is the growth beyond which a solution has blown up.
	blowUpFactor = 1e60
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
func (s Sizes) BlowUp() float64 { return min(magnitude.Max, blowUpFactor*max(1, s.Both())) }

// sampleSizes looks at the first sample's data, and at a few values of F and σ at rest.
// The bits of results depend on it, through Units.
func (b *Batch) sampleSizes() Sizes {
	m := b.System
	final := m.T
	push := final * magnitude.LargestFinite(b.atRest(m.F))
	for _, term := range m.Diffusion {
		effect := math.Sqrt(final) * term.Noise.Size()
		push = max(push, effect*magnitude.LargestFinite(b.atRest(term.Sigma)))
	}
	initial := b.InitialValues()
	speed := max(magnitude.LargestFinite(initial[1]), push)
	height := magnitude.LargestFinite(initial[0])
	if m.Lifting != nil {
		height = max(height, m.Lifting.Sizes.U)
		speed = max(speed, m.Lifting.Sizes.V)
	}
	return Sizes{U: max(height, speed*final), V: max(speed, height/final)}
}

// measureSizes is sampleSizes, unless its few points have missed a formula's peak by far.
func (b *Batch) measureSizes() Sizes {
	const farMore = 1e3
	m := b.System
	final := m.T
	sizes := b.sampleSizes()
	type source struct {
		f *expr.Node
		// effect turns a value into a height.
		effect float64
	}
	posed := m.AsPosed()
	sources := []source{{posed.U0, 1}, {posed.V0, final}, {posed.F, final * final}}
	for _, term := range posed.Diffusion {
		sources = append(sources, source{term.Sigma, final * math.Sqrt(final) * term.Noise.Size()})
	}
	if m.Lifting != nil {
		sources = append(sources, source{m.Lifting.Derivatives[0], 1})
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
		if _, isInside := m.Mesh.Locate(mesh.Point(at[:3])); !isInside {
			rest := []float64{0}
			peak = magnitude.LargestFinite(b.Evaluate(s.f, 0, rest, rest, at[feature.Time]))
		}
		if height := s.effect * peak; height > farMore*known && magnitude.IsFinite(height) {
			sizes = Sizes{U: max(sizes.U, height), V: max(sizes.V, height/final)}
		}
	}
	return sizes
}

// atRest returns some values of a force at u = v = 0. A Go function may be called with the states
// of samples only, so it has none unless the sample starts at rest.
func (b *Batch) atRest(force *expr.Node) []float64 {
	if !force.IsOpaque() {
		return b.Probe(force, Sizes{}, 0)
	}
	u, v := b.Start()
	if magnitude.Largest(u) != 0 || magnitude.Largest(v) != 0 {
		return nil
	}
	return b.Evaluate(force, 0, u, v, 0)
}
