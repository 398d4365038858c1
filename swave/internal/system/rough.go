package system

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Roughness describes the noise with the covariance (κ² + A)^−s, which for s = 0 is white.
type Roughness struct{ Smoothness, Kappa float64 }

// roughNoise is a Noise that smooths a white load. In a study of refinements, that load is drawn on
// the finest mesh and restricted.
type roughNoise struct {
	space        *fem.Space
	white        *fem.WhiteLoad
	finestNodes  int
	restrictions []restriction
	power        *fem.Power
	size         float64
	variance     func() []float64
}

func (m *System) discretiseRough() error {
	r := *m.Spec.Rough
	if r.Smoothness > 0 && m.RandomMedium {
		return errors.New("the smoothed noise is a power of A, and a is random; " +
			"use white noise, a series of modes or a covariance")
	}
	space := m.FixedSpace()
	// Below this, the rounding of K would show in the variance of the mean.
	if least := math.Sqrt(1e6 * space.LostEigenvalue()); r.Smoothness > 0 && r.Kappa < least {
		return fmt.Errorf("the mesh or a piece of it has no fixed node, so A has the eigenvalue 0, and "+
			"the smoothed noise needs κ > 0; on these cells, give a kappa of at least %.1g", 2*least)
	}
	n := &roughNoise{
		space: space, white: space.WhiteLoad(), finestNodes: space.Nodes(),
		power: space.Power(r.Kappa*r.Kappa, r.Smoothness/2),
	}
	n.variance = sync.OnceValue(n.power.Variance)
	n.size = roughSize(m.Space, r)
	if !(n.size > Smallest && n.size < Largest) {
		return fmt.Errorf("the smoothness %v gives the noise a size of about %.0e; "+
			"use a smaller one, or units in which κ² + A is nearer to 1", r.Smoothness, n.size)
	}
	m.SetNoise(n)
	return nil
}

// roughSize estimates the standard deviation at a node, from evenly spaced frequencies.
func roughSize(space *fem.Space, r Roughness) float64 {
	count := space.Unknowns.Count()
	volume := 0.0
	for _, weight := range space.Weights {
		volume += weight
	}
	if r.Smoothness == 0 {
		return math.Sqrt(float64(count) / volume)
	}
	highest := space.EigenvalueBound()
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

// Modes implements Noise.
func (n *roughNoise) Modes() int { return n.white.Normals }

// NewFill implements Noise.
func (n *roughNoise) NewFill(medium *fem.Medium) Fill {
	if n.power.Exponent == 0 && len(n.restrictions) == 0 && n.white.Noise != nil {
		return n.white.Noise
	}
	smooth := n.power.NewApply(medium)
	loads := [][]lanes.Row{lanes.NewField(n.finestNodes)}
	for _, r := range n.restrictions {
		loads = append(loads, lanes.NewField(r.nodes))
	}
	return func(field, increments []lanes.Row) {
		n.white.Set(loads[0], increments)
		for i, r := range n.restrictions {
			r.Set(loads[i+1], loads[i])
		}
		load := loads[len(loads)-1]
		if len(n.restrictions) > 0 {
			for _, image := range n.space.Unknowns.Duplicates {
				load[n.space.Unknowns.Original(image)].AddScaled(1, &load[image])
			}
		}
		smooth(field, load)
	}
}

// Field implements Noise.
func (n *roughNoise) Field(increments []float64) []float64 {
	field := lanes.NewField(n.space.Nodes())
	n.NewFill(n.space.NewMedium())(field, lanes.Spread(increments))
	return lanes.Lane(field, 0)
}

// Variance implements Noise.
func (n *roughNoise) Variance() []float64 { return n.variance() }

// Size implements Noise.
func (n *roughNoise) Size() float64 { return n.size }

// Bytes implements Noise.
func (n *roughNoise) Bytes() (shared, each float64) {
	shared, each = n.power.Bytes()
	loads := (1 + len(n.restrictions)) * n.finestNodes * lanes.RowBytes
	return shared + n.white.Bytes(), each + float64(loads)
}

// restriction turns ∫ f φᵢ on a refined mesh into the same on the mesh before it.
type restriction struct {
	*lanes.BlockMatrix
	nodes int
}

func newRestriction(parents [][2]int32) restriction {
	// The last node of a refinement is the last of the mesh before it.
	children := make([][]int32, parents[len(parents)-1][0]+1)
	for child, pair := range parents {
		for _, parent := range pair {
			children[parent] = append(children[parent], int32(child))
		}
	}
	r := restriction{&lanes.BlockMatrix{}, len(children)}
	for parent, own := range children {
		r.Append([]int32{int32(parent)}, own, slices.Repeat([]float64{0.5}, len(own)))
	}
	return r
}
