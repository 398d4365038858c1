package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// diagonalSolver divides by the lumped mass.
type diagonalSolver struct {
	unknowns *Unknowns
	// elastic multiplies by −M⁻¹K, and inverse by M⁻¹.
	elastic, inverse *lanes.BlockMatrix
}

func (s *Space) factorDiagonal() Factor {
	elastic := slices.Clone(s.Stiffness)
	inverse := make([]float64, len(s.Mass))
	for _, node := range s.Unknowns.Nodes {
		inverse[s.Find(node, node)] = 1 / s.Weights[node]
		for at := s.Start[node]; at < s.Start[node+1]; at++ {
			elastic[at] /= s.Weights[node]
		}
	}
	nodes := s.Unknowns.Nodes
	solver := &diagonalSolver{s.Unknowns, s.BlockMatrix(-1, elastic, nodes), s.BlockMatrix(1, inverse, nodes)}
	return func(*Medium) Solver { return solver }
}

func (d *diagonalSolver) Solve(dst, f, g []lanes.Row) {
	copy(dst, f)
	d.elastic.Add(dst, g)
	d.unknowns.Constrain(dst)
}

func (d *diagonalSolver) SolveLoad(dst, load []lanes.Row) {
	d.inverse.Set(dst, load)
	d.unknowns.Constrain(dst)
}
