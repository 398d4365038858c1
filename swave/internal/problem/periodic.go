package problem

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// sameWithin is the distance, beside the mesh's size, up to which two coordinates are one.
const sameWithin = 1e-8

// identifyBox makes one of the opposite sides of the box round a mesh, across each of the axes.
func identifyBox(
	grid *mesh.Mesh, boundary []mesh.Facet, axes []int,
) (periodic []mesh.Facet, original []int32, err error) {
	original = ownOriginals(grid)
	for _, axis := range axes {
		if axis >= grid.Axes() {
			return nil, nil, fmt.Errorf("the boundary is periodic in %c, and the mesh has no such "+
				"coordinate; name only %q", "xyz"[axis], "xyz"[:grid.Axes()])
		}
		sides := newOpposite(grid, axis)
		facets := sides.collect(boundary)
		if err := sides.match(original); err != nil {
			return nil, nil, err
		}
		periodic = append(periodic, facets...)
	}
	// A corner is the duplicate of a duplicate.
	for range axes {
		for node, first := range original {
			original[node] = original[first]
		}
	}
	return periodic, original, nil
}

// opposite is the low and the high side across an axis.
type opposite struct {
	grid      *mesh.Mesh
	axis      int
	ends      [2]float64
	tolerance mesh.Point
	nodes     [2]map[int32]bool
}

func newOpposite(grid *mesh.Mesh, axis int) *opposite {
	low, high := grid.Bounds()
	o := &opposite{grid: grid, axis: axis, ends: [2]float64{low[axis], high[axis]}}
	for i := range o.tolerance {
		o.tolerance[i] = sameWithin*(high[i]-low[i]) + 1e-14*max(high[i], -low[i])
	}
	o.nodes = [2]map[int32]bool{{}, {}}
	return o
}

// collect returns the facets that lie in either side, and notes their nodes.
func (o *opposite) collect(boundary []mesh.Facet) (facets []mesh.Facet) {
	for _, facet := range boundary {
		nodes := facet[:o.grid.Dim]
		for side, end := range o.ends {
			isOff := func(node int32) bool {
				return math.Abs(o.grid.Points[node][o.axis]-end) > o.tolerance[o.axis]
			}
			if slices.ContainsFunc(nodes, isOff) {
				continue
			}
			facets = append(facets, facet)
			for _, node := range nodes {
				o.nodes[side][node] = true
			}
		}
	}
	return facets
}

// compare orders nodes by their coordinates along the sides.
func (o *opposite) compare(a, b int32) int {
	for i, tolerance := range o.tolerance {
		gap := o.grid.Points[a][i] - o.grid.Points[b][i]
		if i != o.axis && math.Abs(gap) > tolerance {
			return cmp.Compare(gap, 0)
		}
	}
	return 0
}

func (o *opposite) match(original []int32) error {
	name := "xyz"[o.axis]
	low := slices.SortedFunc(maps.Keys(o.nodes[0]), o.compare)
	high := slices.SortedFunc(maps.Keys(o.nodes[1]), o.compare)
	if len(low) == 0 || len(high) == 0 || o.ends[0] == o.ends[1] {
		return fmt.Errorf("the boundary is periodic in %c, and the mesh has no two flat sides "+
			"across %[1]c; use an interval, rectangle or box, or leave %[1]c out, or pair the sides in "+
			"Gmsh with Periodic Curve or Periodic Surface and save in format 4.1", name)
	}
	for i := range max(len(low), len(high)) {
		var lonely int32
		switch {
		case i == len(high) || i < len(low) && o.compare(low[i], high[i]) < 0:
			lonely = low[i]
		case i == len(low) || o.compare(low[i], high[i]) > 0:
			lonely = high[i]
		default:
			original[high[i]] = low[i]
			continue
		}
		return fmt.Errorf("the periodic sides across %c do not match: the node at %s has no "+
			"partner. Mesh both sides alike (in Gmsh, with Periodic Curve or Periodic Surface), "+
			"or leave %[1]c out", name, o.grid.Place(o.grid.Points[lonely]))
	}
	return nil
}
