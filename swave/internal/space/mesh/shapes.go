package mesh

import (
	"fmt"
	"math"
)

// LShape is the unit square without its upper right quarter, with an even number of cells along
// its long sides.
func LShape(cells int) (*Mesh, error) {
	if cells < 4 || cells%2 != 0 {
		return nil, fmt.Errorf("an L-shape has %d cells along a side; "+
			"give an even number of at least 4", cells)
	}
	square, err := Grid(cells, cells)
	if err != nil {
		return nil, err
	}
	return square.Without(func(cell int) bool {
		centre := square.Centroid(cell)
		return centre[0] > 0.5 && centre[1] > 0.5
	})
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
	points := []Point{{}}
	var cells []Cell
	for ring := 1; ring <= rings; ring++ {
		for i := range 6 * ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(6*ring))
			radius := float64(ring) / float64(rings)
			points = append(points, Point{radius * cos, radius * sin})
			inner := i - i/ring
			next := node(ring, i+1)
			cells = append(cells, Cell{node(ring, i), next, node(ring-1, inner)})
			if (i+1)%ring != 0 {
				cells = append(cells, Cell{node(ring-1, inner), next, node(ring-1, inner+1)})
			}
		}
	}
	return New(2, points, cells)
}
