package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// obliques look from above, and along no axis or diagonal, so that a box shows three faces.
var obliques = []mesh.Point{{2, -4, 3}, {4, 2, 3}, {-2, -4, 3}, {4, -2, 3}, {1, -3, 4}}

// directionFor returns where to look from: a flat surface's front, or else the first oblique
// direction that shows about as much of the triangles or lines as any other.
func directionFor(points []mesh.Point, cells [][]int) mesh.Point {
	// A span is a triangle's normal or a line's tangent, and grows with the cell's measure.
	spans := make([]mesh.Point, len(cells))
	isLine := len(cells[0]) == 2
	var largest mesh.Point
	total := 0.0
	for c, cell := range cells {
		spans[c] = points[cell[1]].Minus(points[cell[0]])
		if !isLine {
			spans[c] = spans[c].Cross(points[cell[2]].Minus(points[cell[0]]))
		}
		total += spans[c].Length()
		if spans[c].Length() > largest.Length() {
			largest = spans[c]
		}
	}
	shown := func(direction mesh.Point) (sum float64) {
		direction = unit(direction)
		for _, span := range spans {
			if isLine {
				sum += span.Cross(direction).Length()
			} else {
				sum += math.Abs(span.Dot(direction))
			}
		}
		return sum
	}
	if !isLine && shown(largest) > 0.999*total {
		// The front is the upper side, or that towards −y or +x if the surface stands upright.
		return scaled(unit(largest), math.Copysign(1, largest.Dot(mesh.Point{1e-6, -1e-3, 1})))
	}
	best := obliques[0]
	for _, direction := range obliques[1:] {
		if shown(direction) > 1.15*shown(best) {
			best = direction
		}
	}
	return best
}

func unit(p mesh.Point) mesh.Point { return scaled(p, 1/p.Length()) }

func scaled(p mesh.Point, factor float64) mesh.Point {
	return mesh.Point{factor * p[0], factor * p[1], factor * p[2]}
}

func nameOf(direction mesh.Point) string {
	// Adding 0 turns −0 into 0.
	rounded := func(x float64) string { return fmt.Sprint(math.Round(100*x)/100 + 0) }
	parts := lists.Map(direction[:], rounded)
	return strings.ReplaceAll("("+strings.Join(parts, ", ")+")", "-", "−")
}
