package sparse

import (
	"math"
	"slices"
)

// Dissect orders nodes for little fill: it cuts them by a plane through their centre, and puts the cut after both halves.
func (p *Pattern) Dissect(nodes []int32, position func(node int32, axis int) float64, dim int) []int32 {
	const (
		outside = iota
		below
		cut
		above
	)
	order, side := slices.Clone(nodes), make([]uint8, p.Rows())
	label := func(part []int32, axis int) (counts [4]int) {
		centre := 0.0
		for _, node := range part {
			centre += position(node, axis) / float64(len(part))
		}
		for _, node := range part {
			if side[node] = above; position(node, axis) <= centre+1e-12*math.Abs(centre) {
				side[node] = below
			}
		}
		for _, node := range part {
			if side[node] == below && slices.ContainsFunc(p.Row(int(node)), func(other int32) bool { return side[other] == above }) {
				side[node] = cut
			}
			counts[side[node]]++
		}
		return counts
	}
	var dissect func(part []int32)
	dissect = func(part []int32) {
		best, smallest := -1, len(part)
		for axis := 0; axis < dim && len(part) > 2; axis++ {
			if counts := label(part, axis); counts[above] > 0 && counts[above] < len(part) && counts[cut] < smallest {
				best, smallest = axis, counts[cut]
			}
		}
		var groups [4][]int32
		if best >= 0 {
			label(part, best)
		}
		for _, node := range part {
			groups[side[node]], side[node] = append(groups[side[node]], node), outside
		}
		if best >= 0 {
			copy(part, slices.Concat(groups[below], groups[above], groups[cut]))
			dissect(part[:len(groups[below])])
			dissect(part[len(groups[below]):][:len(groups[above])])
		}
	}
	dissect(order)
	return order
}
