package mesh

import (
	"fmt"
)

// CheckSize refuses a mesh before it is allocated.
func CheckSize(cells float64) error {
	if cells > MaxCells {
		return fmt.Errorf("the mesh would have %.3g cells and the limit is %d; use fewer",
			cells, MaxCells)
	}
	return nil
}

// axisOrders lists the ways along a box's edges from one corner to the opposite. Each spans a
// simplex, and together they are Kuhn's triangulation.
var axisOrders = [...][][]int{
	1: {{0}},
	2: {{0, 1}, {1, 0}},
	3: {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}},
}

// Grid divides the unit interval, square or cube into that many boxes along each axis, and those
// into simplices.
func Grid(counts ...int) (*Mesh, error) {
	dim := len(counts)
	if dim < 1 || dim > 3 {
		return nil, fmt.Errorf("cells has %d numbers; give one, two or three", dim)
	}
	size := float64(len(axisOrders[dim]))
	stride := []int{1}
	for axis, n := range counts {
		if n < 1 {
			return nil, fmt.Errorf("the mesh has %d cells along %c; use at least 1, "+
				"and at least 2 between fixed sides", n, "xyz"[axis])
		}
		size *= float64(n)
		stride = append(stride, stride[axis]*(n+1))
	}
	if err := CheckSize(size); err != nil {
		return nil, err
	}
	points := make([]Point, stride[dim])
	cells := make([]Cell, 0, int(size))
	boundary := make([]bool, len(points))
	for node := range points {
		startsBox := true
		for axis, n := range counts {
			i := node / stride[axis] % (n + 1)
			points[node][axis] = float64(i) / float64(n)
			boundary[node] = boundary[node] || i == 0 || i == n
			startsBox = startsBox && i < n
		}
		if !startsBox {
			continue
		}
		for _, axes := range axisOrders[dim] {
			cell := Cell{int32(node)}
			for i, axis := range axes {
				cell[i+1] = cell[i] + int32(stride[axis])
			}
			cells = append(cells, cell)
		}
	}
	// A grid is sound as it is made, and the checks of New take longer than many steps.
	m := &Mesh{Dim: dim, Points: points, Cells: cells, Boundary: boundary}
	m.wholeGrid = m
	return m, nil
}
