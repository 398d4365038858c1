package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
)

// cellsAround lists the cells of each node and of its duplicates.
func (s *Space) cellsAround() func(node int32) []int32 {
	start, around := s.Mesh.CellsAround()
	ofDuplicates := map[int32][]int32{}
	for _, duplicate := range s.Unknowns.Duplicates {
		node := s.Unknowns.Original(duplicate)
		ofDuplicates[node] = append(ofDuplicates[node], around[start[duplicate]:start[duplicate+1]]...)
	}
	return func(node int32) []int32 {
		return append(around[start[node]:start[node+1]:start[node+1]], ofDuplicates[node]...)
	}
}

// neighbours gives a duplicate only its diagonal entry.
func (s *Space) neighbours() sparse.Pattern {
	around := s.cellsAround()
	pattern := sparse.Pattern{Start: make([]int, 1, s.Nodes()+1)}
	var row []int32
	for node := range int32(s.Nodes()) {
		row = append(row[:0], node)
		if s.Unknowns.Original(node) == node {
			for _, cell := range around(node) {
				row = append(row, s.corners(int(cell))...)
			}
		}
		slices.Sort(row)
		pattern.Columns = append(pattern.Columns, slices.Compact(row)...)
		pattern.Start = append(pattern.Start, len(pattern.Columns))
	}
	return pattern
}

// corners returns the nodes in whose rows and columns a cell's entries go.
func (s *Space) corners(cell int) []int32 {
	if len(s.Unknowns.Duplicates) == 0 {
		return s.Mesh.Corners(cell)
	}
	return lists.Map(s.Mesh.Corners(cell), s.Unknowns.Original)
}

// assemble adds up the cells. In each, ∇φᵢ is constant, so K gains the measure times a∇φᵢ·∇φⱼ, and
// the mass matrix what weightedMass describes.
func (s *Space) assemble(a func(cell int) Tensor) {
	m := s.Mesh
	s.Mass = make([]float64, len(s.Columns))
	s.Stiffness = make([]float64, len(s.Columns))
	s.Weights = make([]float64, len(m.Points))
	s.Shares = make([]float64, len(m.Points))
	corners := float64(m.Dim + 1)
	for cell := range m.Cells {
		measure, gradients := m.Shape(cell)
		var coefficient Tensor
		if a != nil {
			coefficient = a(cell)
		}
		s.integralOfA += measure * coefficient[0][0]
		nodes := s.corners(cell)
		for i, row := range nodes {
			flux := coefficient.times(gradients[i])
			for j, column := range nodes {
				at := s.Find(row, column)
				s.Stiffness[at] += measure * flux.Dot(gradients[j])
				s.Mass[at] += measure / (corners * (corners + 1))
			}
			s.Mass[s.Find(row, row)] += measure / (corners * (corners + 1))
			s.Weights[row] += measure / corners
			s.Shares[m.Cells[cell][i]] += measure / corners
		}
	}
	if s.Lumped {
		clear(s.Mass)
		for node, weight := range s.Weights {
			s.Mass[s.Find(int32(node), int32(node))] = weight
		}
	}
}

// weightedMass returns (w φᵢ, φⱼ) for a weight w in each cell, and its row sums. On a simplex with
// n corners, ∫ φᵢφⱼ is the measure times (1 + δᵢⱼ)/(n(n + 1)).
func (s *Space) weightedMass(weights []float64) (values, rowSums []float64) {
	values = make([]float64, len(s.Columns))
	rowSums = make([]float64, s.Nodes())
	corners := float64(s.Mesh.Dim + 1)
	for cell, weight := range weights {
		measure, _ := s.Mesh.Shape(cell)
		entry := weight * measure / (corners * (corners + 1))
		nodes := s.corners(cell)
		for _, row := range nodes {
			rowSums[row] += (corners + 1) * entry
			values[s.Find(row, row)] += entry
			for _, column := range nodes {
				if s.Lumped {
					column = row
				}
				values[s.Find(row, column)] += entry
			}
		}
	}
	return values, rowSums
}
