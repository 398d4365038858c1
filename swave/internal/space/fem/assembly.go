package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
)

// cellsAround lists the cells of each node and of its images.
func (s *Space) cellsAround() func(node int32) []int32 {
	start, around := s.Mesh.CellsAround()
	ofImages := map[int32][]int32{}
	for _, image := range s.Unknowns.Duplicates {
		node := s.Unknowns.Original(image)
		ofImages[node] = append(ofImages[node], around[start[image]:start[image+1]]...)
	}
	return func(node int32) []int32 {
		return append(around[start[node]:start[node+1]:start[node+1]], ofImages[node]...)
	}
}

// neighbours gives an image only its diagonal entry.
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
