package mesh

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// FromCells makes a mesh of the points that the cells use. On a line it numbers them from left to right.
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
		slices.SortStableFunc(used, func(a, b int) int { return cmp.Compare(points[a][0], points[b][0]) })
	}
	kept, renumbered := make([]Point, len(used)), make([]Cell, len(cells))
	for i, node := range used {
		kept[i], number[node] = points[node], int32(i)
	}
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
	dim, points, cells := len(coordinates[0]), make([]Point, len(coordinates)), make([]Cell, len(corners))
	for i, point := range coordinates {
		if copy(points[i][:], point); len(point) != dim || !(points[i].Dot(points[i]) < 1e60) {
			return nil, fmt.Errorf("point %d of the mesh is %v; give %d finite coordinates, "+
				"in a unit that keeps them below 1e30", i, point, dim)
		}
	}
	for c, nodes := range corners {
		if len(nodes) != dim+1 || slices.Min(nodes) < 0 || slices.Max(nodes) >= len(points) {
			return nil, fmt.Errorf("cell %d of the mesh is %v; give %d numbers of points, from 0 to %d", c, nodes, dim+1, len(points)-1)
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

// LShape is the unit square without its upper right quarter, with an even number of cells along its long sides.
func LShape(cells int) (*Mesh, error) {
	if cells < 4 || cells%2 != 0 {
		return nil, fmt.Errorf("an L-shape has %d cells along a side; give an even number of at least 4", cells)
	}
	square, err := Grid(cells, cells)
	if err != nil {
		return nil, err
	}
	return square.Without(func(cell int) bool { centre := square.Centroid(cell); return centre[0] > 0.5 && centre[1] > 0.5 })
}

// Disc is the unit disc round the origin, in rings of 6, 12, 18, … nodes.
func Disc(rings int) (*Mesh, error) {
	if rings < 1 {
		return nil, fmt.Errorf("a disc has %d rings of cells; give at least 1", rings)
	}
	if err := CheckSize(6 * float64(rings) * float64(rings)); err != nil {
		return nil, err
	}
	node := func(ring, i int) int32 {
		if ring == 0 {
			return 0
		}
		return int32(1 + 3*ring*(ring-1) + i%(6*ring))
	}
	points, cells := []Point{{}}, []Cell(nil)
	for ring := 1; ring <= rings; ring++ {
		for i := range 6 * ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(6*ring))
			radius, inner := float64(ring)/float64(rings), i-i/ring
			points = append(points, Point{radius * cos, radius * sin})
			cells = append(cells, Cell{node(ring, i), node(ring, i+1), node(ring-1, inner)})
			if (i+1)%ring != 0 {
				cells = append(cells, Cell{node(ring-1, inner), node(ring, i+1), node(ring-1, inner+1)})
			}
		}
	}
	return New(2, points, cells)
}

// Bounds returns the corners of the box round the mesh.
func (m *Mesh) Bounds() (low, high Point) { return BoundsOf(m.Points) }

// BoundsOf returns the corners of the box round one or more points.
func BoundsOf(points []Point) (low, high Point) {
	low, high = points[0], points[0]
	for _, p := range points {
		for axis, x := range p {
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
	}
	return low, high
}

// LongestEdge is the mesh size h.
func (m *Mesh) LongestEdge() float64 {
	longest := 0.0
	for c := range m.Cells {
		for i, a := range m.Corners(c) {
			for _, b := range m.Corners(c)[:i] {
				edge := m.Points[a].Minus(m.Points[b])
				longest = max(longest, edge.Dot(edge))
			}
		}
	}
	return math.Sqrt(longest)
}
