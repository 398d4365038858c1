package fem

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// floatingParts floods the graph of K from the fixed nodes, and counts the parts that remain.
func (s *Space) floatingParts() (count int) {
	reached := make([]bool, s.Nodes())
	flood := func(stack []int32) {
		for len(stack) > 0 {
			node := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !reached[node] {
				reached[node] = true
				stack = append(stack, s.Row(int(node))...)
			}
		}
	}
	flood(slices.Clone(s.Unknowns.Fixed))
	for _, node := range s.Unknowns.Nodes {
		if !reached[node] {
			count++
			flood([]int32{node})
		}
	}
	return count
}

// Shift is what to add to A where its inverse is needed. It is 0 unless K is singular, and then the
// mean of a over the squared diagonal of the box round the mesh, which is 1 on the unit interval.
func (s *Space) Shift() float64 {
	if s.Nullity() == 0 {
		return 0
	}
	low, high := s.Mesh.Bounds()
	diagonal := high.Minus(low)
	return s.integralOfA / floats.Sum(s.Weights) / diagonal.Dot(diagonal)
}

// LostEigenvalue bounds what the rounding of K adds to an eigenvalue 0, and is 0 if there is none.
func (s *Space) LostEigenvalue() float64 {
	if s.Stiffness == nil || s.Nullity() == 0 {
		return 0
	}
	return 0x1p-53 * floats.Norm(s.Stiffness, 1) / floats.Sum(s.Weights)
}
