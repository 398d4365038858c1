package mesh

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

func (m *Mesh) Centroid(cell int) (centre Point) {
	for _, node := range m.Corners(cell) {
		centre = centre.Plus(1, m.Points[node])
	}
	for axis := range centre {
		centre[axis] /= float64(m.Dim + 1)
	}
	return centre
}

func (m *Mesh) Centroids() []Point {
	centres := make([]Point, len(m.Cells))
	for cell := range centres {
		centres[cell] = m.Centroid(cell)
	}
	return centres
}

func (m *Mesh) CornerPoints(cell int) []Point {
	return lists.Map(m.Corners(cell), func(node int32) Point { return m.Points[node] })
}

// edges returns the edges from a cell's first corner, completed by unit vectors to three.
// These are normal to the cell, so that gradients are tangential.
func (m *Mesh) edges(cell int) [3]Point {
	edges := [3]Point{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	corners := m.Corners(cell)
	for i, node := range corners[1:] {
		edges[i] = m.Points[node].Minus(m.Points[corners[0]])
	}
	if !m.IsEmbedded() {
		return edges
	}
	if p := edges[0]; m.Dim == 1 && math.Abs(p[2]) > math.Abs(p[0]) {
		edges[1] = Point{0, -p[2], p[1]}.unit()
	} else if m.Dim == 1 {
		edges[1] = Point{-p[1], p[0], 0}.unit()
	}
	edges[2] = edges[0].Cross(edges[1]).unit()
	return edges
}

// Shape returns a cell's measure and the gradients of its barycentric coordinates. For the matrix E
// of its edges these are |det E|/Dim! and the rows of E⁻¹, and all gradients add up to 0.
func (m *Mesh) Shape(cell int) (measure float64, gradients [4]Point) {
	e := m.edges(cell)
	determinant := e[0].Dot(e[1].Cross(e[2]))
	for i := range m.Dim {
		for axis, x := range e[(i+1)%3].Cross(e[(i+2)%3]) {
			gradients[i+1][axis] = x / determinant
			gradients[0][axis] -= x / determinant
		}
	}
	return math.Abs(determinant) / [...]float64{1, 1, 2, 6}[m.Dim], gradients
}

// shortestEdge keeps the product of three lengths from underflowing.
const shortestEdge = 1e-100

// checkCell refuses a cell that is too small or too flat to have a measure.
func (m *Mesh) checkCell(cell int) error {
	e := m.edges(cell)
	box := 1.0
	for _, edge := range e {
		if edge != (Point{}) && edge.Dot(edge) < shortestEdge*shortestEdge {
			return fmt.Errorf("cell %d is smaller than %g, so its measure is lost to "+
				"rounding; choose a smaller unit of length", cell+1, shortestEdge)
		}
		box *= math.Sqrt(edge.Dot(edge))
	}
	if math.Abs(e[0].Dot(e[1].Cross(e[2]))) > 1e-12*box {
		return nil
	}
	measure := [...]string{1: "length", "area", "volume"}[m.Dim]
	return fmt.Errorf("cell %d, at %s, is degenerate: it has no %s; "+
		"mesh the domain again, or remove the cell", cell+1, m.Place(m.Centroid(cell)), measure)
}

func (m *Mesh) Bounds() (low, high Point) { return BoundsOf(m.Points) }

// BoundsOf returns the corners of the box round one or more points.
func BoundsOf(points []Point) (low, high Point) {
	b := emptyBox
	for _, p := range points {
		b.add(p)
	}
	return b.low, b.high
}

// Rounding is how far a coordinate may be from the one that was meant. A mesher errs by a share of
// the mesh's size, and a file holds some 15 digits. It stays far below the size of any cell.
func (m *Mesh) Rounding() float64 {
	low, high := m.Bounds()
	rounding := 1e-8*high.Minus(low).Length() + 1e-14*max(low.Length(), high.Length())
	for cell := range m.Cells {
		_, gradients := m.Shape(cell)
		for _, gradient := range gradients {
			rounding = min(rounding, 1e-3/math.Sqrt(gradient.Dot(gradient)))
		}
	}
	return rounding
}

// LongestEdge is the mesh size h.
func (m *Mesh) LongestEdge() (longest float64) {
	for cell := range m.Cells {
		longest = max(longest, m.longestEdgeOf(cell))
	}
	return longest
}

func (m *Mesh) longestEdgeOf(cell int) float64 {
	longest := 0.0
	for i, a := range m.Corners(cell) {
		for _, b := range m.Corners(cell)[:i] {
			edge := m.Points[a].Minus(m.Points[b])
			longest = max(longest, edge.Dot(edge))
		}
	}
	return math.Sqrt(longest)
}
