package sparse

import (
	"math"
	"slices"
)

// side is where a node lies relative to the plane that cuts its part.
type side uint8

const (
	otherPart side = iota
	below
	onCut
	above
	sideCount
)

type dissection struct {
	*Pattern
	position func(node int32, axis int) float64
	dim      int
	sides    []side
}

// Dissect orders nodes for little fill: it cuts them by a plane through their centre, and puts the
// cut after both halves. See George, "Nested dissection of a regular finite element mesh" (1973).
func (p *Pattern) Dissect(
	nodes []int32, position func(node int32, axis int) float64, dim int,
) []int32 {
	d := dissection{Pattern: p, position: position, dim: dim, sides: make([]side, p.Rows())}
	order := slices.Clone(nodes)
	d.reorder(order)
	return order
}

// reorder cuts across the axis at which the fewest nodes divide a part.
func (d *dissection) reorder(part []int32) {
	if len(part) <= 2 {
		return
	}
	best, smallestCut := 0, len(part)
	for axis := range d.dim {
		counts := d.label(part, axis)
		divides := counts[above] > 0 && counts[above] < len(part)
		if divides && counts[onCut] < smallestCut {
			best = axis
			smallestCut = counts[onCut]
		}
	}
	d.label(part, best)
	var groups [sideCount][]int32
	for _, node := range part {
		groups[d.sides[node]] = append(groups[d.sides[node]], node)
		d.sides[node] = otherPart
	}
	if smallestCut < len(part) {
		copy(part, slices.Concat(groups[below], groups[above], groups[onCut]))
		d.reorder(part[:len(groups[below])])
		d.reorder(part[len(groups[below]):][:len(groups[above])])
	}
}

// label sets the sides of a part's nodes for a cut across an axis, and counts them.
func (d *dissection) label(part []int32, axis int) (counts [sideCount]int) {
	centre := 0.0
	for _, node := range part {
		centre += d.position(node, axis) / float64(len(part))
	}
	for _, node := range part {
		d.sides[node] = above
		if d.position(node, axis) <= centre+1e-12*math.Abs(centre) {
			d.sides[node] = below
		}
	}
	isAbove := func(node int32) bool { return d.sides[node] == above }
	for _, node := range part {
		if d.sides[node] == below && slices.ContainsFunc(d.Row(int(node)), isAbove) {
			d.sides[node] = onCut
		}
		counts[d.sides[node]]++
	}
	return counts
}
