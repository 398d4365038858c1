package noise

import (
	"fmt"
	"math"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Roughness describes the noise with the covariance (κ² + A)^−s, which for s = 0 is white.
type Roughness struct{ Smoothness, Kappa float64 }

// roughNoise is a Noise that smooths a white load. In a study of refinements, that load is drawn on
// the finest mesh and restricted. The field is (κ² + A)^(−s/2) M⁻¹b, for a load b of covariance M.
type roughNoise struct {
	Roughness
	space       *fem.Space
	white       *fem.WhiteLoad
	finestNodes int
	refinements fem.Refinements
	power       *fem.Power
	size        float64
	variance    func() []float64
}

// NewRough needs a space that has one K.
func NewRough(space *fem.Space, r Roughness) (Noise, error) {
	// Below this, the rounding of K would show in the variance of the mean.
	if least := math.Sqrt(1e6 * space.LostEigenvalue()); r.Smoothness > 0 && r.Kappa < least {
		return nil, fmt.Errorf("the mesh or a piece of it has no fixed node, so A has the eigenvalue 0, "+
			"and the smoothed noise needs κ > 0; on these cells, give a kappa of at least %.1g", 2*least)
	}
	n := &roughNoise{
		Roughness: r, space: space, white: space.WhiteLoad(), finestNodes: space.Nodes(),
		power: space.Power(r.Kappa*r.Kappa, r.Smoothness/2), size: roughSize(space, r),
	}
	n.variance = sync.OnceValue(n.power.Variance)
	if !(n.size > magnitude.Min && n.size < magnitude.Max) {
		return nil, fmt.Errorf("the smoothness %v gives the noise a size of about %.0e; "+
			"use a smaller one, or units in which κ² + A is nearer to 1", r.Smoothness, n.size)
	}
	return n, nil
}

func (n *roughNoise) Structure() Structure { return Structure{Rough: &n.Roughness} }

func (n *roughNoise) CoupledTo(fine Noise, refinements fem.Refinements) Noise {
	coarse := *n
	coarse.white = fine.(*roughNoise).white
	coarse.finestNodes = fine.(*roughNoise).finestNodes
	coarse.refinements = refinements
	return &coarse
}

// roughSize estimates the standard deviation at a node, from Weyl's law λⱼ ∝ j^(2/d).
func roughSize(space *fem.Space, r Roughness) float64 {
	count := space.Unknowns.Count()
	volume := 0.0
	for _, weight := range space.Weights {
		volume += weight
	}
	if r.Smoothness == 0 {
		return math.Sqrt(float64(count) / volume)
	}
	highest := space.Plain.EigenvalueBound()
	eigenvalue := func(j int) float64 {
		share := math.Pow(float64(j)/float64(count), 2/float64(space.Mesh.Dim))
		return r.Kappa*r.Kappa + highest*share
	}
	sum := 0.0
	for j := 1; j <= count; j++ {
		sum += math.Pow(eigenvalue(1)/eigenvalue(j), r.Smoothness)
	}
	return math.Sqrt(sum/volume) * math.Pow(eigenvalue(1), -r.Smoothness/2)
}

func (n *roughNoise) Modes() int { return n.white.Normals }

func (n *roughNoise) NewFill(medium *fem.Medium) Fill {
	if n.power.Exponent == 0 && len(n.refinements) == 0 && n.white.Noise != nil {
		return n.white.Noise
	}
	smooth := n.power.NewApply(medium)
	finest := lanes.NewField(n.finestNodes)
	restrict := n.refinements.NewRestriction()
	return func(field, increments []lanes.Row) {
		n.white.Set(finest, increments)
		load := restrict(finest)
		if len(n.refinements) > 0 {
			// Restriction leaves a part of a periodic node's load at its duplicates.
			for _, duplicate := range n.space.Unknowns.Duplicates {
				load[n.space.Unknowns.Original(duplicate)].AddScaled(1, &load[duplicate])
			}
		}
		smooth(field, load)
	}
}

func (n *roughNoise) Field(increments []float64) []float64 {
	field := lanes.NewField(n.space.Nodes())
	n.NewFill(n.space.NewMedium())(field, lanes.Spread(increments))
	return lanes.Lane(field, 0)
}

func (n *roughNoise) Variance() []float64 { return n.variance() }

func (n *roughNoise) Size() float64 { return n.size }

func (n *roughNoise) Bytes() (shared, each float64) {
	shared, each = n.power.Bytes()
	loads := (1 + len(n.refinements)) * n.finestNodes * lanes.RowBytes
	return shared + n.white.Bytes(), each + float64(loads)
}
