package mesh

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// FromCells makes a mesh of the points that the cells use.
// On a line it numbers them from left to right.
func FromCells(dim int, points []Point, cells []Cell) (*Mesh, error) {
	if len(cells) == 0 {
		return nil, errors.New("the mesh has no cells; keep or make some")
	}
	number := make([]int32, len(points))
	for _, cell := range cells {
		for _, node := range cell[:dim+1] {
			number[node] = 1
		}
	}
	var used []int
	for node := range points {
		if number[node] != 0 {
			used = append(used, node)
		}
	}
	if dim == 1 {
		leftToRight := func(a, b int) int { return cmp.Compare(points[a][0], points[b][0]) }
		slices.SortStableFunc(used, leftToRight)
	}
	kept := make([]Point, len(used))
	for i, node := range used {
		kept[i] = points[node]
		number[node] = int32(i)
	}
	renumbered := make([]Cell, len(cells))
	for c, cell := range cells {
		for i, node := range cell[:dim+1] {
			renumbered[c][i] = number[node]
		}
	}
	return New(dim, kept, renumbered)
}

// FromLists is FromCells for coordinates and node numbers that have not been checked.
func FromLists(coordinates [][]float64, corners [][]int) (*Mesh, error) {
	if len(coordinates) == 0 || len(coordinates[0]) < 1 || len(coordinates[0]) > 3 {
		return nil, errors.New("the mesh needs points with one, two or three coordinates")
	}
	dim := len(coordinates[0])
	points := make([]Point, len(coordinates))
	for i, point := range coordinates {
		copy(points[i][:], point)
		if len(point) != dim || !(points[i].Dot(points[i]) < 1e60) {
			return nil, fmt.Errorf("point %d of the mesh is %v; give %d finite coordinates, "+
				"in a unit that keeps them below 1e30", i, point, dim)
		}
	}
	cells := make([]Cell, len(corners))
	for c, nodes := range corners {
		if len(nodes) != dim+1 || slices.Min(nodes) < 0 || slices.Max(nodes) >= len(points) {
			return nil, fmt.Errorf("cell %d of the mesh is %v; "+
				"give %d numbers of points, from 0 to %d", c, nodes, dim+1, len(points)-1)
		}
		for i, node := range nodes {
			cells[c][i] = int32(node)
		}
	}
	return FromCells(dim, points, cells)
}

// Without removes the cells for which drop is true.
func (m *Mesh) Without(drop func(cell int) bool) (*Mesh, error) {
	var cells []Cell
	for c, cell := range m.Cells {
		if !drop(c) {
			cells = append(cells, cell)
		}
	}
	return FromCells(m.Dim, m.Points, cells)
}

// Moved maps each coordinate of each point.
func (m *Mesh) Moved(move func(axis int, x float64) float64) (*Mesh, error) {
	points := slices.Clone(m.Points)
	for i := range points {
		for axis := range m.Dim {
			points[i][axis] = move(axis, points[i][axis])
		}
	}
	return New(m.Dim, points, m.Cells)
}
