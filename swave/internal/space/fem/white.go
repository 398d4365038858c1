package fem

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// WhiteLoad is a matrix B with B Bᵀ = M over the unknowns. It takes independent standard normals to
// the loads of white noise. It leaves the rows of fixed nodes as they are.
type WhiteLoad struct {
	Normals int
	lanes.Sweep
}

// WhiteLoad needs a normal for each unknown, and off an interval one more for each cell.
func (s *Space) WhiteLoad() *WhiteLoad {
	if s.isChain() {
		return s.whiteLoadOfChain()
	}
	// A cell's mass matrix is a multiple of I + 11ᵀ. The parts I add up to a diagonal.
	b := &WhiteLoad{Normals: s.Unknowns.Count() + len(s.Mesh.Cells)}
	corners := float64(s.Mesh.Dim + 1)
	start, around := s.Mesh.CellsAround()
	for unknown, node := range s.Unknowns.Nodes {
		sources := []int32{int32(unknown)}
		weights := []float64{math.Sqrt(s.Weights[node] / (corners + 1))}
		for _, cell := range around[start[node]:start[node+1]] {
			measure, _ := s.Mesh.Shape(int(cell))
			sources = append(sources, int32(s.Unknowns.Count())+cell)
			weights = append(weights, math.Sqrt(measure/(corners*(corners+1))))
		}
		b.Append([]int32{node}, sources, weights)
	}
	return b
}

// whiteLoadOfChain is the Cholesky factor of M.
func (s *Space) whiteLoadOfChain() *WhiteLoad {
	b := &WhiteLoad{Normals: s.Unknowns.Count()}
	rows, pivots := s.eliminate(0)
	for unknown, node := range s.Unknowns.Nodes {
		sources := []int32{int32(unknown)}
		weights := []float64{math.Sqrt(pivots[node])}
		if !s.Unknowns.IsFixed(int(node - 1)) {
			sources = append(sources, int32(unknown-1))
			weights = append(weights, rows[node-1].Upper*math.Sqrt(pivots[node-1]))
		}
		b.Append([]int32{node}, sources, weights)
	}
	return b
}
