package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const (
	// The quadrature of a load doubles until it changes by less than this, relative to the function.
	loadTolerance = 1e-7
	// A jump never settles, so the rule stops growing at this many points in all, or in one cell.
	maxQuadraturePoints = 1 << 22
	maxPointsInCell     = 1 << 16
)

// project returns the L² projection of a function of the place, at all nodes.
func (m *Model) project(f *expr.Node) []float64 {
	grid := m.Spec.Mesh
	load, _ := m.integrate(f, 3)
	for order := 6; ; order *= 2 {
		finer, size := m.integrate(f, order)
		change := 0.0
		for node, weight := range m.Space.Weights {
			change = max(change, math.Abs(finer[node]-load[node])/weight)
		}
		load = finer
		next := math.Pow(float64(2*order), float64(grid.Dim))
		tooMany := next > maxPointsInCell || next*float64(len(grid.Cells)) > maxQuadraturePoints
		if tooMany || !(change > loadTolerance*size) {
			return m.Space.FromLoad(load)
		}
	}
}

// integrate returns ∫ f φᵢ for each node, and the largest value of f that it met.
func (m *Model) integrate(f *expr.Node, order int) (load []float64, size float64) {
	grid := m.Spec.Mesh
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
		values := m.evaluate(f, points, nil)
		size = max(size, largestOf(values))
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

// rulePoint has barycentric coordinates. The weights of a rule add up to 1.
type rulePoint struct {
	weight float64
	shares [4]float64
}

func (p *rulePoint) in(corners []mesh.Point) (point mesh.Point) {
	for i, corner := range corners {
		for axis, x := range corner {
			point[axis] += p.shares[i] * x
		}
	}
	return point
}

// simplexRule is Gauss's rule in each direction of a cube that is collapsed to a simplex.
func simplexRule(dim, order int) []rulePoint {
	places, weights := gaussRule(order)
	rule := []rulePoint{{1, [4]float64{1}}}
	for corner := 1; corner <= dim; corner++ {
		var cone []rulePoint
		for _, base := range rule {
			for i, s := range places {
				p := base
				floats.Scale(s, p.shares[:])
				p.shares[corner] = 1 - s
				p.weight *= weights[i] * float64(corner) * math.Pow(s, float64(corner-1))
				cone = append(cone, p)
			}
		}
		rule = cone
	}
	return rule
}

// projectDown returns the L² projection of a P1 function on a refinement of the model's mesh.
// parents lists those of each refinement in between, from coarse to fine.
func (m *Model) projectDown(fineLoad []float64, parents [][][2]int32) []float64 {
	load := fineLoad
	for _, pairs := range slices.Backward(parents) {
		// The last node of a refinement is the last of the mesh before it.
		coarser := make([]float64, pairs[len(pairs)-1][0]+1)
		for node, pair := range pairs {
			coarser[pair[0]] += load[node] / 2
			coarser[pair[1]] += load[node] / 2
		}
		load = coarser
	}
	return m.Space.FromLoad(load)
}
