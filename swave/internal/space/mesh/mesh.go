// Package mesh builds and reads meshes of intervals, triangles and tetrahedra.
package mesh

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// MaxCells limits the size of a mesh.
const MaxCells = 20_000_000

// Point has zeros beyond the mesh's dimension.
type Point [3]float64

// Cell lists its Dim+1 corners; further entries are unused.
type Cell [4]int32

// Mesh is a conforming simplicial mesh.
type Mesh struct {
	Dim    int
	Points []Point
	Cells  []Cell
	// Boundary marks the nodes of facets that belong to a single cell.
	Boundary []bool
}

// New checks the cells and finds the boundary.
func New(dim int, points []Point, cells []Cell) (*Mesh, error) {
	m := &Mesh{Dim: dim, Points: points, Cells: cells}
	for c := range cells {
		if m.isTooSmall(c) {
			return nil, fmt.Errorf("cell %d is smaller than %g, so its measure is lost to "+
				"rounding; choose a smaller unit of length", c+1, shortestEdge)
		}
		if m.isDegenerate(c) {
			return nil, fmt.Errorf("cell %d, at %s, is degenerate: it has no %s; mesh the domain again, or remove the cell",
				c+1, m.Place(m.Centroid(c)), [...]string{1: "length", "area", "volume"}[dim])
		}
	}
	if err := m.findBoundary(); err != nil {
		return nil, err
	}
	if !slices.Contains(m.Boundary, false) {
		return nil, errors.New("the mesh has no interior node, so there is nothing to solve for; use more cells")
	}
	if !slices.Contains(m.Boundary, true) {
		return nil, errors.New("the mesh has no boundary; check that no cell is listed twice")
	}
	return m, nil
}

// Corners returns the nodes of a cell.
func (m *Mesh) Corners(cell int) []int32 { return m.Cells[cell][:m.Dim+1] }

// Centroid returns the mean of a cell's corners.
func (m *Mesh) Centroid(cell int) (centre Point) {
	for _, node := range m.Corners(cell) {
		for axis, x := range m.Points[node] {
			centre[axis] += x
		}
	}
	for axis := range centre {
		centre[axis] /= float64(m.Dim + 1)
	}
	return centre
}

// Centroids returns those of all cells.
func (m *Mesh) Centroids() []Point {
	centres := make([]Point, len(m.Cells))
	for cell := range centres {
		centres[cell] = m.Centroid(cell)
	}
	return centres
}

// CornerPoints returns the places of a cell's corners.
func (m *Mesh) CornerPoints(cell int) (points []Point) {
	for _, node := range m.Corners(cell) {
		points = append(points, m.Points[node])
	}
	return points
}

// Place writes a point for a message, with more digits where the mesh lies far from the origin.
func (m *Mesh) Place(p Point) string {
	parts := make([]string, m.Dim)
	low, high := m.Bounds()
	for axis := range parts {
		digits, size := 6, high[axis]-low[axis]
		for ; digits < 16 && size > 0 && math.Abs(low[axis]) > 10*size; size *= 10 {
			digits++
		}
		parts[axis] = fmt.Sprintf("%c = %.*g", "xyz"[axis], digits, p[axis])
	}
	return strings.Join(parts, ", ")
}

// Minus returns p − q.
func (p Point) Minus(q Point) Point { return Point{p[0] - q[0], p[1] - q[1], p[2] - q[2]} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] }

// Cross returns the vector product.
func (p Point) Cross(q Point) Point {
	return Point{p[1]*q[2] - p[2]*q[1], p[2]*q[0] - p[0]*q[2], p[0]*q[1] - p[1]*q[0]}
}

// edges returns the edges from a cell's first corner, completed by unit vectors to three.
func (m *Mesh) edges(cell int) [3]Point {
	edges, corners := [3]Point{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, m.Corners(cell)
	for i, node := range corners[1:] {
		edges[i] = m.Points[node].Minus(m.Points[corners[0]])
	}
	return edges
}

// Shape returns a cell's measure and the gradients of its barycentric coordinates.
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

func (m *Mesh) isTooSmall(cell int) bool {
	edges := m.edges(cell)
	return slices.ContainsFunc(edges[:], func(edge Point) bool {
		return edge != Point{} && edge.Dot(edge) < shortestEdge*shortestEdge
	})
}

func (m *Mesh) isDegenerate(cell int) bool {
	e, box := m.edges(cell), 1.0
	for _, edge := range e {
		box *= math.Sqrt(edge.Dot(edge))
	}
	return !(math.Abs(e[0].Dot(e[1].Cross(e[2]))) > 1e-12*box)
}

// CellsAround lists the cells of node i as cells[start[i]:start[i+1]].
func (m *Mesh) CellsAround() (start []int, cells []int32) {
	start = make([]int, len(m.Points)+2)
	for c := range m.Cells {
		for _, node := range m.Corners(c) {
			start[node+2]++
		}
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	cells = make([]int32, start[len(start)-1])
	for c := range m.Cells {
		for _, node := range m.Corners(c) {
			cells[start[node+1]] = int32(c)
			start[node+1]++
		}
	}
	return start[:len(m.Points)+1], cells
}
