package noise

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const (
	// The quadrature of a load doubles until it changes by less than this share of the function.
	loadTolerance = 1e-7
	// A jump never settles, so the rule stops growing at this many points in all, or in one cell.
	maxQuadraturePoints = 1 << 22
	maxPointsInCell     = 1 << 16
)

// project returns the L² projection of a function of the place, at all nodes: M⁻¹(∫ f φᵢ).
func project(space *fem.Space, f Function) []float64 {
	grid := space.Mesh
	load, _ := integrate(grid, f, 3)
	for order := 6; ; order *= 2 {
		finer, size := integrate(grid, f, order)
		change := 0.0
		for node, weight := range space.Weights {
			change = max(change, math.Abs(finer[node]-load[node])/weight)
		}
		load = finer
		next := math.Pow(float64(2*order), float64(grid.Dim))
		tooMany := next > maxPointsInCell || next*float64(len(grid.Cells)) > maxQuadraturePoints
		if tooMany || !(change > loadTolerance*size) {
			return space.FromLoad(load)
		}
	}
}

// integrate returns ∫ f φᵢ for each node, and the largest value of f that it met.
func integrate(grid *mesh.Mesh, f Function, order int) (load []float64, size float64) {
	rule := simplexRule(grid.Dim, order)
	load = make([]float64, len(grid.Points))
	chunk := max(1, 8192/len(rule))
	var points []mesh.Point
	for first := 0; first < len(grid.Cells); first += chunk {
		end := min(first+chunk, len(grid.Cells))
		points = points[:0]
		for cell := first; cell < end; cell++ {
			corners := grid.CornerPoints(cell)
			for i := range rule {
				points = append(points, rule[i].in(corners))
			}
		}
		values := f(points)
		size = max(size, magnitude.Largest(values))
		for cell := first; cell < end; cell++ {
			volume, _ := grid.Shape(cell)
			for i, value := range values[(cell-first)*len(rule):][:len(rule)] {
				for corner, node := range grid.Corners(cell) {
					load[node] += volume * rule[i].weight * rule[i].shares[corner] * value
				}
			}
		}
	}
	return load, size
}
