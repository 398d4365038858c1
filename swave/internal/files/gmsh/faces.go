package gmsh

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// halve splits a face into triangles of its orientation. A quadrangle takes the diagonal from its
// lowest node, unless that lies outside or along a side. The choice depends on the face alone, so
// all cells and groups that share it agree. fit is positive if the triangles do not fold over.
func (r *reader) halve(face []int32) (triangles []mesh.Cell, fit float64) {
	// Some programs write a triangle as a quadrangle with a corner twice.
	face = slices.Compact(slices.Clone(face))
	if face[0] == face[len(face)-1] {
		face = face[1:]
	}
	switch {
	case len(face) == 3:
		return []mesh.Cell{{face[0], face[1], face[2]}}, 1
	case len(face) < 3 || face[0] == face[2] || face[1] == face[3]:
		return nil, 0
	}
	first := slices.Index(face, slices.Min(face))
	corner := func(i int) int32 { return face[(first+i)%4] }
	fit = r.diagonalFit(corner(0), corner(2), corner(1), corner(3))
	other := r.diagonalFit(corner(1), corner(3), corner(0), corner(2))
	if fit < min(sliver, other) || r.turned[sortedFace(face)] {
		fit = other
		first++
	}
	return []mesh.Cell{{corner(0), corner(1), corner(2)}, {corner(0), corner(2), corner(3)}}, fit
}

func sortedFace(face []int32) [4]int32 {
	sorted := [4]int32(face)
	slices.Sort(sorted[:])
	return sorted
}

// turnBases marks the warped bases of flat pyramids whose usual diagonal passes above the tip.
func (r *reader) turnBases() {
	r.turned = map[[4]int32]bool{}
	for _, e := range r.elements[3] {
		if e.shape != pyramid {
			continue
		}
		base := sortedFace(e.nodes[:4])
		if usual := r.orientation(e); usual != upright && !r.turned[base] {
			r.turned[base] = true
			r.turned[base] = r.orientation(e) > usual
		}
	}
}

// A pyramid that is upright with one diagonal and mirrored with the other is taken to be upright.
const (
	tangled = iota
	mirrored
	upright
)

// orientation tells how the halves of a pyramid's base lie to its tip.
func (r *reader) orientation(e element) int {
	tip := e.nodes[4]
	halves, _ := r.halve(e.nodes[:4])
	switch {
	case !(r.join(halves, tip) > 0):
		return tangled
	case r.volume(halves[0]) < 0:
		return mirrored
	}
	return upright
}

// diagonalFit is the ratio of the areas on the two sides of the diagonal ab, at most 1, times the
// cosine of the fold between them. It sorts the nodes so that neighbours round alike.
func (r *reader) diagonalFit(a, b, left, right int32) float64 {
	e := r.edgesFrom(min(a, b), max(a, b), min(left, right), max(left, right))
	one := e[0].Cross(e[1])
	other := e[2].Cross(e[0])
	larger := max(one.Dot(one), other.Dot(other))
	if !(larger > 0) {
		return 0
	}
	return one.Dot(other) / larger
}

// edgesFrom returns the vectors to three nodes, scaled so that products stay in range.
func (r *reader) edgesFrom(origin int32, ends ...int32) (edges [3]mesh.Point) {
	largest := math.SmallestNonzeroFloat64
	for i, end := range ends {
		edges[i] = r.points[end].Minus(r.points[origin])
		for _, x := range edges[i] {
			largest = max(largest, math.Abs(x))
		}
	}
	for i := range edges {
		for axis := range edges[i] {
			edges[i][axis] /= largest
		}
	}
	return edges
}
