// Package mesh builds meshes of intervals, triangles and tetrahedra, also on curves and surfaces.
//
// A mesh is a built-in shape, such as [Grid], or is made from lists. Cutting, moving and refining
// return a new one, with its boundary found and its cells checked. [Mesh.Shape] has the geometry
// that finite elements need, [Mesh.Locate] interpolates, and [Mesh.Seams] finds parts that touch
// but share no nodes.
package mesh

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

const MaxCells = 20_000_000

// Cell lists its Dim+1 corners; further entries are unused.
type Cell [4]int32

// Mesh is a conforming simplicial mesh.
type Mesh struct {
	Dim    int
	Points []Point
	Cells  []Cell
	// Boundary marks the nodes of facets that belong to a single cell.
	Boundary []bool
	// Embedding counts the coordinates of a mesh that lies in a space of more than Dim dimensions,
	// and is 0 for any other.
	Embedding int
	// Groups holds the facets of each named group of a mesh file.
	Groups map[string][]Facet
	// Joins are the periodic pairs of a mesh file.
	Joins []Join
	// semiaxes are those of the ellipsoid on which refinements stay, or else 0.
	semiaxes Point
	// wholeGrid is the mesh itself if Grid made it. So a changed copy does not pass for a grid.
	wholeGrid *Mesh
}

// Axes counts the coordinates of a point.
func (m *Mesh) Axes() int { return max(m.Dim, m.Embedding) }

// IsEmbedded reports whether the mesh has more coordinates than dimensions.
func (m *Mesh) IsEmbedded() bool { return m.Embedding > m.Dim }

// New makes a mesh that is not embedded, and keeps the numbers of its points.
func New(dim int, points []Point, cells []Cell) (*Mesh, error) {
	return Mesh{Dim: dim, Points: points, Cells: cells}.checked()
}

// checked makes a mesh of a draft: it checks the cells and finds the boundary.
func (m Mesh) checked() (*Mesh, error) {
	m.wholeGrid = nil
	for c := range m.Cells {
		if err := m.checkCell(c); err != nil {
			return nil, err
		}
	}
	if err := m.findBoundary(); err != nil {
		return nil, err
	}
	if !m.IsEmbedded() && !slices.Contains(m.Boundary, true) {
		return nil, errors.New("the mesh has no boundary; check that no cell is listed twice")
	}
	return &m, nil
}

func (m *Mesh) Corners(cell int) []int32 { return m.Cells[cell][:m.Dim+1] }

// Place writes a point for a message, with more digits where the mesh lies far from the origin.
func (m *Mesh) Place(p Point) string {
	parts := make([]string, m.Axes())
	low, high := m.Bounds()
	for axis := range parts {
		digits := 6
		size := high[axis] - low[axis]
		for ; digits < 16 && size > 0 && math.Abs(low[axis]) > 10*size; size *= 10 {
			digits++
		}
		parts[axis] = fmt.Sprintf("%c = %.*g", "xyz"[axis], digits, p[axis])
	}
	return strings.Join(parts, ", ")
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
