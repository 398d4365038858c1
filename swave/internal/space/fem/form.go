package fem

import (
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Form is the quadratic form xᵀAx of a mass matrix A, such as the square of the L² norm.
type Form struct {
	// edges is nil if no node is fixed.
	edges []lanes.Edge
	// product gives A x in all rows but those of duplicates.
	product func() *lanes.BlockMatrix
}

func (s *Space) newForm(values, rowSums []float64) *Form {
	f := &Form{product: sync.OnceValue(func() *lanes.BlockMatrix {
		return s.BlockMatrix(1, values, slices.Concat(s.Unknowns.Nodes, s.Unknowns.Fixed))
	})}
	if len(s.Unknowns.Fixed) > 0 {
		f.edges = s.edges(values, rowSums)
	}
	return f
}

// edges writes xᵀAx as a sum of squared differences, which does not cancel for smooth x as the
// plain sum does. A row's sum becomes an edge to a fixed node, where x is zero.
func (s *Space) edges(values, rowSums []float64) (edges []lanes.Edge) {
	for i := range s.Nodes() {
		if rowSums != nil && !s.Unknowns.IsFixed(i) {
			ground := s.Unknowns.Fixed[0]
			edges = append(edges, lanes.Edge{I: int32(i), J: ground, Weight: rowSums[i]})
		}
		for at := s.Start[i]; at < s.Start[i+1]; at++ {
			j := s.Columns[at]
			if int(j) > i && values[at] != 0 {
				edges = append(edges, lanes.Edge{I: int32(i), J: j, Weight: -values[at]})
			}
		}
	}
	return edges
}
