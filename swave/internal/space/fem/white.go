package fem

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// WhiteLoad is a matrix B with B Bᵀ = M over the unknowns. It takes independent standard normals to
// the loads of white noise. It leaves the rows of fixed nodes as they are.
type WhiteLoad struct {
	Normals int
	lanes.BlockMatrix
	// Noise sets dst = M⁻¹B normals in a shorter way, or is nil.
	Noise func(dst, normals []lanes.Row)
}

// WhiteLoad needs a normal for each unknown, and mostly one more for each cell.
func (s *Space) WhiteLoad() *WhiteLoad {
	if s.isTridiagonal() {
		return s.whiteLoadOfLine()
	}
	b := &WhiteLoad{Normals: s.Unknowns.Count()}
	if s.Lumped {
		for unknown, node := range s.Unknowns.Nodes {
			b.Append([]int32{node}, []int32{int32(unknown)}, []float64{math.Sqrt(s.Weights[node])})
		}
		return b
	}
	// A cell's mass matrix is a multiple of I + 11ᵀ. The parts I add up to a diagonal.
	b.Normals += len(s.Mesh.Cells)
	corners := float64(s.Mesh.Dim + 1)
	around := s.cellsAround()
	for unknown, node := range s.Unknowns.Nodes {
		sources := []int32{int32(unknown)}
		weights := []float64{math.Sqrt(s.Weights[node] / (corners + 1))}
		for _, cell := range around(node) {
			measure, _ := s.Mesh.Shape(int(cell))
			sources = append(sources, int32(s.Unknowns.Count())+cell)
			weights = append(weights, math.Sqrt(measure/(corners*(corners+1))))
		}
		b.Append([]int32{node}, sources, weights)
	}
	return b
}

// whiteLoadOfLine is the Cholesky factor of M.
func (s *Space) whiteLoadOfLine() *WhiteLoad {
	b := &WhiteLoad{Normals: s.Unknowns.Count()}
	rows, pivots := s.Plain.eliminate(Combination{})
	for unknown, node := range s.Unknowns.Nodes {
		sources := []int32{int32(unknown)}
		weights := []float64{math.Sqrt(pivots[node])}
		if !s.Unknowns.IsFixed(int(node - 1)) {
			sources = append(sources, int32(unknown-1))
			weights = append(weights, rows[node-1].Upper*math.Sqrt(pivots[node-1]))
		}
		b.Append([]int32{node}, sources, weights)
	}
	if unknowns := s.Unknowns.Nodes; len(unknowns) == s.Nodes()-2 {
		// M⁻¹B is B⁻ᵀ.
		back := sparse.NewRecurrence(s.Nodes())
		for _, node := range slices.Backward(unknowns) {
			weights := []float64{1 / math.Sqrt(pivots[node]), -rows[node].Upper}
			back.Add(node, []int32{node, node + 1}, weights)
		}
		substitute := back.BlockMatrix()
		b.Noise = func(dst, normals []lanes.Row) {
			copy(dst[1:], normals)
			s.Unknowns.Constrain(dst)
			substitute.Set(dst, dst)
		}
	}
	return b
}
