package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// isChain reports whether the mesh is a line whose nodes are numbered in order.
func (s *Space) isChain() bool {
	return !slices.ContainsFunc(s.interior, func(i int32) bool { return !slices.Equal(s.Row(int(i)), []int32{i - 1, i, i + 1}) })
}

func (s *Space) newTridiagonal(c float64) Factor {
	rows := make([]lanes.TridiagonalRow, s.Nodes())
	for i := range rows {
		if s.Mesh.Boundary[i] {
			continue
		}
		mass, stiffness := s.Mass[s.Start[i]:], s.Stiffness[s.Start[i]:]
		entry := func(j int) float64 { return mass[j] + c*stiffness[j] }
		pivot := entry(1) - entry(0)*rows[i-1].Upper
		for j := range 3 {
			rows[i].F[j], rows[i].G[j] = mass[j]/pivot, -stiffness[j]/pivot
		}
		rows[i].Lower, rows[i].Upper = entry(0)/pivot, entry(2)/pivot
	}
	return func(*Medium) Solver {
		return func(dst, f, g []lanes.Row) { lanes.SolveTridiagonal(dst, f, g, rows) }
	}
}
