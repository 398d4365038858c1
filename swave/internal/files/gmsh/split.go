package gmsh

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// sliver is the share of the largest piece below which another way to split is sought.
const sliver = 1e-3

// split returns simplices that fill an element and fit those of its neighbours.
func (r *reader) split(e element) ([]mesh.Cell, error) {
	var pieces []mesh.Cell
	switch {
	case e.shape == quadrangle:
		if halves, fit := r.halve(e.corners()); fit > 0 {
			pieces = halves
		}
	case e.shape == pyramid:
		if halves, _ := r.halve(e.nodes[:4]); r.join(halves, e.nodes[4]) > 0 {
			pieces = halves
		}
	case shapes[e.shape].faces != nil:
		pieces = r.splitSolid(e)
	default:
		pieces = []mesh.Cell{mesh.Cell(e.nodes[:4])}
	}
	if len(pieces) == 0 {
		return nil, fmt.Errorf("the %s at %.6g is flat, twisted or too distorted to be split; "+
			"mesh the domain again, more finely or without Recombine",
			shapes[e.shape].name, r.meanOf(e.corners()))
	}
	return pieces, nil
}

// splitSolid joins the halves of the faces to one apex. That is the lowest corner, for the faces
// that meet there have their diagonals through it: Dompierre, Labbé, Vallet and Camarero, "How to
// subdivide pyramids, prisms and hexahedra into tetrahedra" (1999).
// A distorted cell gets a new node inside.
func (r *reader) splitSolid(e element) []mesh.Cell {
	apex := slices.Min(e.corners())
	var all, opposite []mesh.Cell
	var diagonals [][]int32
	allFromLowest := true
	for _, corners := range shapes[e.shape].faces {
		face := make([]int32, len(corners))
		for i, corner := range corners {
			face[i] = e.nodes[corner]
		}
		halves, _ := r.halve(face)
		all = append(all, halves...)
		if !slices.Contains(face, apex) {
			opposite = append(opposite, halves...)
		}
		if len(halves) == 2 {
			diagonals = append(diagonals, []int32{halves[0][0], halves[0][2]})
			allFromLowest = allFromLowest && halves[0][0] == slices.Min(face)
		}
	}
	if allFromLowest && r.join(opposite, apex) > sliver {
		return opposite
	}
	// A cell that is not convex may not hold its centroid, but the middle between two diagonals.
	centres := []mesh.Point{r.meanOf(e.corners())}
	for i, one := range diagonals {
		for _, other := range diagonals[:i] {
			centres = append(centres, r.meanOf(slices.Concat(one, other)))
		}
	}
	return r.joinToBest(all, centres)
}

// joinToBest adds the centre that gives the most even tetrahedra, and returns those.
func (r *reader) joinToBest(triangles []mesh.Cell, centres []mesh.Point) []mesh.Cell {
	apex := int32(len(r.points))
	r.points = append(r.points, mesh.Point{})
	evenness := func(centre mesh.Point) float64 {
		r.points[apex] = centre
		return r.join(triangles, apex)
	}
	best := slices.MaxFunc(centres, func(a, b mesh.Point) int {
		return cmp.Compare(evenness(a), evenness(b))
	})
	if evenness(best) > 0 {
		return triangles
	}
	return nil
}

// join makes tetrahedra of triangles, and returns the ratio of the least volume to the greatest.
// That is not positive if some are inside out, and so overlap the others.
func (r *reader) join(triangles []mesh.Cell, apex int32) float64 {
	least := math.Inf(1)
	greatest := math.Inf(-1)
	for i := range triangles {
		triangles[i][3] = apex
		volume := r.volume(triangles[i])
		least = min(least, volume)
		greatest = max(greatest, volume)
	}
	switch {
	case len(triangles) == 0:
		return 0
	case least > 0:
		return least / greatest
	case greatest < 0:
		return greatest / least
	}
	return 0
}

// volume is positive if the first three corners run anticlockwise as seen from the last.
func (r *reader) volume(cell mesh.Cell) float64 {
	edge := func(corner int) mesh.Point { return r.points[cell[corner]].Minus(r.points[cell[0]]) }
	return edge(1).Cross(edge(2)).Dot(edge(3)) / 6
}

func (r *reader) meanOf(nodes []int32) (mean mesh.Point) {
	for _, node := range nodes {
		for axis, x := range r.points[node] {
			mean[axis] += x / float64(len(nodes))
		}
	}
	return mean
}
