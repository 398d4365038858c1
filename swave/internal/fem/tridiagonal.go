package fem

import "github.com/stochwave/stochwave/swave/internal/lanes"

// tridiagonal is the factor on a line whose nodes are numbered in order.
type tridiagonal []lanes.TridiagonalRow

func (s *Space) newTridiagonal(c float64) tridiagonal {
	rows := make(tridiagonal, s.Nodes())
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
	return rows
}

func (t tridiagonal) NewSolver(*Medium) Solver {
	return func(dst, f, g []lanes.Row) { lanes.SolveTridiagonal(dst, f, g, t) }
}
