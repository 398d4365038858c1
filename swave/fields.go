package swave

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Moments describe a row of random numbers: a field over its nodes, or a probe over the times.
type Moments struct {
	Mean     []float64 `json:"mean"`
	Variance []float64 `json:"variance"`
	// Margin is the half-width of the mean's 95 % interval.
	Margin []float64 `json:"margin"`
}

// momentsOf reads count values of a tally, a stride apart.
func momentsOf(tally *montecarlo.Tally, first, stride, count int) Moments {
	m, quantile := Moments{make([]float64, count), make([]float64, count), make([]float64, count)}, stats.Student(tally.Samples)
	for i := range count {
		m.Mean[i], m.Variance[i] = tally.Mean(first+i*stride), tally.Variance(first+i*stride)
		m.Margin[i] = quantile * tally.StandardError(first+i*stride)
	}
	return m
}

// Probe is u at one point, over the recorded times.
type Probe struct {
	Point []float64 `json:"point"`
	Moments
}

// Fields hold the moments of u and v at the nodes, for each recorded time.
type Fields struct {
	Geometry Geometry  `json:"geometry"`
	U        []Moments `json:"u"`
	V        []Moments `json:"v"`
}

func locateProbes(grid *mesh.Mesh, points [][]float64) ([]mesh.Blend, error) {
	blends := make([]mesh.Blend, len(points))
	for i, coordinates := range points {
		var point mesh.Point
		copy(point[:], coordinates)
		var inside bool
		if blends[i], inside = grid.Locate(point); !inside || len(coordinates) != grid.Dim {
			return nil, fmt.Errorf("the probe at %v is not in the mesh; give a point of the domain, with %d coordinates", coordinates, grid.Dim)
		}
	}
	return blends, nil
}

func blendLanes(blend mesh.Blend, field []lanes.Row) (value lanes.Row) {
	for i, node := range blend.Nodes {
		value.AddScaled(blend.Weights[i], &field[node])
	}
	return value
}
