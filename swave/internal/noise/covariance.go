package noise

import (
	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Kernel is a covariance q(x, y) at pairs of points.
type Kernel func(first, second []mesh.Point) []float64

// FromKernel factors a covariance at the nodes, into modes that hold a share of its variance. Where
// neighbouring nodes are all but independent, that would stretch the correlation to a cell's width.
// It is then factored on a refinement that resolves it, and the modes are projected down.
func FromKernel(space *fem.Space, q Kernel, share float64) (_ Noise, err error) {
	// Projecting down keeps the modes' size only if the refinement covers the same cells.
	grid := space.Mesh.Polyhedron()
	if !(q.correlationOn(grid) < leastCorrelation) {
		return q.factor(space, share)
	}
	var refinements fem.Refinements
	// A rough kernel needs a mode for nearly every node, which limits the refinement.
	for q.correlationOn(grid) < ampleCorrelation && len(grid.Points)<<grid.Dim <= MaxKernelModes {
		var parents [][2]int32
		if grid, parents, err = grid.Refine(); err != nil {
			return nil, err
		}
		refinements = append(refinements, parents)
	}
	if q.correlationOn(grid) >= leastCorrelation {
		fine, err := q.factor(fem.NewSpace(grid, nil), share)
		if err == nil {
			return fine.coarsened(space, refinements, true), nil
		}
		if memory.IsShortage(err) {
			return nil, err // the modes must not depend on the machine
		}
	}
	t, err := q.factor(space, share)
	if err == nil {
		t.structure.RoughKernel = true
	}
	return t, err
}

// leastCorrelation is that across half an edge, below which a mesh does not resolve a kernel.
// At this value, interpolating exp(−r/ℓ) or exp(−r²/ℓ²) overstates its integral by 16 or 6 %.
const (
	leastCorrelation = 0.5
	ampleCorrelation = 0.95
)

// correlationOn returns the mean correlation across half an edge.
func (q Kernel) correlationOn(grid *mesh.Mesh) float64 {
	var starts, middles []mesh.Point
	var volumes []float64
	for _, cell := range lists.Spread(len(grid.Cells), maxTestedEdges/grid.Dim) {
		volume, _ := grid.Shape(cell)
		for _, ends := range shortestEdges(grid.CornerPoints(cell)) {
			starts = append(starts, ends[0])
			middles = append(middles, between(ends[0], ends[1], 0.5))
			volumes = append(volumes, volume)
		}
	}
	integral := func(first, second []mesh.Point) float64 {
		return floats.Dot(q(first, second), volumes)
	}
	variance := (integral(starts, starts) + integral(middles, middles)) / 2
	return integral(starts, middles) / variance
}
