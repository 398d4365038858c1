package fem

import (
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// isTridiagonal reports whether each unknown lies between the node before it and the node after it.
func (s *Space) isTridiagonal() bool {
	if len(s.Unknowns.Duplicates) > 0 {
		return false
	}
	for _, node := range s.Unknowns.Nodes {
		if !slices.Equal(s.Row(int(node)), []int32{node - 1, node, node + 1}) {
			return false
		}
	}
	return true
}

// tridiagonalSolver serves a line. Its rows form the right-hand side as they solve.
type tridiagonalSolver struct {
	forFields []lanes.TridiagonalRow
	forLoads  func() []lanes.TridiagonalRow
}

func (t *tridiagonalSolver) Solve(dst, f, g []lanes.Row) {
	lanes.SolveTridiagonal(dst, f, g, t.forFields)
}

func (t *tridiagonalSolver) SolveLoad(dst, load []lanes.Row) {
	lanes.SolveTridiagonal(dst, load, load, t.forLoads())
}

func (o *Operators) factorTridiagonal(c Combination) Factor {
	rows, pivots := o.eliminate(c)
	for _, node := range o.Unknowns.Nodes {
		for j := range 3 {
			at := o.Start[node] + j
			rows[node].F[j] = o.Load[at] / pivots[node]
			rows[node].G[j] = -o.Stiffness[at] / pivots[node]
		}
	}
	solver := &tridiagonalSolver{
		forFields: rows,
		forLoads:  sync.OnceValue(func() []lanes.TridiagonalRow { return o.rowsForLoads(c) }),
	}
	return func(*Medium) Solver { return solver }
}

func (o *Operators) rowsForLoads(c Combination) []lanes.TridiagonalRow {
	rows, pivots := o.eliminate(c)
	for _, node := range o.Unknowns.Nodes {
		rows[node].F[1] = 1 / pivots[node]
	}
	return rows
}

// eliminate factors the combination. This is Thomas's algorithm, which needs no pivoting as the
// matrix is positive definite. The rows have no weights for a right-hand side yet.
func (o *Operators) eliminate(c Combination) (rows []lanes.TridiagonalRow, pivots []float64) {
	matrix := o.entries(c)
	rows = make([]lanes.TridiagonalRow, o.Nodes())
	pivots = make([]float64, o.Nodes())
	for _, node := range o.Unknowns.Nodes {
		entries := matrix[o.Start[node]:]
		pivots[node] = entries[1] - entries[0]*rows[node-1].Upper
		rows[node].Lower = entries[0] / pivots[node]
		rows[node].Upper = entries[2] / pivots[node]
	}
	return rows, pivots
}
