package mesh

import (
	"cmp"
	"errors"
	"slices"
)

// FromGrouped makes a mesh of the points that the cells use. It is embedded if one of them has a
// coordinate beyond dim. A line is numbered from left to right, and an open curve along itself.
//
// The nodes of the groups' facets may come in any order. Facets that are no side of a cell are
// dropped, which may leave a group empty. Each periodic side maps images to their originals.
func FromGrouped(
	dim int, points []Point, cells []Cell, groups map[string][]Facet, sides []map[int32]int32,
) (*Mesh, error) {
	draft := Mesh{Dim: dim, Points: points, Cells: cells, Groups: groups}
	draft.Joins = draft.joinsOf(sides)
	for _, node := range draft.usedNodes() {
		for axis := dim; axis < 3; axis++ {
			if points[node][axis] != 0 {
				draft.Embedding = max(draft.Embedding, axis+1)
			}
		}
	}
	return draft.renumbered()
}

func (m *Mesh) usedNodes() (used []int32) {
	isUsed := make([]bool, len(m.Points))
	for cell := range m.Cells {
		for _, node := range m.Corners(cell) {
			isUsed[node] = true
		}
	}
	for node := range m.Points {
		if isUsed[node] {
			used = append(used, int32(node))
		}
	}
	return used
}

// renumbered makes a mesh of a draft, without the points that no cell uses.
func (m Mesh) renumbered() (*Mesh, error) {
	if len(m.Cells) == 0 {
		return nil, errors.New("the mesh has no cells; keep or make some")
	}
	used := m.usedNodes()
	if m.Axes() == 1 {
		leftToRight := func(a, b int32) int { return cmp.Compare(m.Points[a][0], m.Points[b][0]) }
		slices.SortStableFunc(used, leftToRight)
	} else if m.Dim == 1 {
		used = m.alongCurves(used)
	}
	number := slices.Repeat([]int32{-1}, len(m.Points))
	points := make([]Point, len(used))
	for i, node := range used {
		points[i] = m.Points[node]
		number[node] = int32(i)
	}
	cells := make([]Cell, len(m.Cells))
	for c := range cells {
		for i, node := range m.Corners(c) {
			cells[c][i] = number[node]
		}
	}
	m.Points = points
	m.Cells = cells
	m.renumberFacets(number)
	return m.checked()
}

// alongCurves walks each open curve from its lower-numbered end. Closed curves follow in the
// order that they have, so that a mesh which is listed and read again keeps its numbers.
func (m *Mesh) alongCurves(nodes []int32) (order []int32) {
	start, around := m.CellsAround()
	seen := make([]bool, len(m.Points))
	next := func(node int32) int32 {
		for _, cell := range around[start[node]:start[node+1]] {
			if other := m.Cells[cell][0] + m.Cells[cell][1] - node; !seen[other] {
				return other
			}
		}
		return node
	}
	for _, end := range nodes {
		if start[end+1]-start[end] != 1 {
			continue
		}
		for node := end; !seen[node]; node = next(node) {
			seen[node] = true
			order = append(order, node)
		}
	}
	return append(order, slices.DeleteFunc(nodes, func(node int32) bool { return seen[node] })...)
}

// Without removes the cells for which drop is true.
func (m *Mesh) Without(drop func(cell int) bool) (*Mesh, error) {
	draft := *m
	draft.Cells = nil
	for c, cell := range m.Cells {
		if !drop(c) {
			draft.Cells = append(draft.Cells, cell)
		}
	}
	return draft.renumbered()
}

// Moved maps each coordinate of each point. A sphere becomes a polyhedron like any other.
func (m *Mesh) Moved(move func(axis int, x float64) float64) (*Mesh, error) {
	draft := m.Polyhedron()
	draft.Points = slices.Clone(m.Points)
	for i := range draft.Points {
		for axis := range m.Axes() {
			draft.Points[i][axis] = move(axis, m.Points[i][axis])
		}
	}
	return draft.checked()
}

// Scaled multiplies each coordinate by its factor. A sphere becomes an ellipsoid.
func (m *Mesh) Scaled(factors Point) (*Mesh, error) {
	scaled, err := m.Moved(func(axis int, x float64) float64 { return x * factors[axis] })
	if err != nil {
		return nil, err
	}
	for axis, length := range m.semiaxes {
		scaled.semiaxes[axis] = length * factors[axis]
	}
	return scaled, nil
}
