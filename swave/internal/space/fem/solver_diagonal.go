package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// diagonalSolver divides by a diagonal combination C, as lumped masses give.
type diagonalSolver struct {
	unknowns *Unknowns
	// These are C⁻¹L, which is nil for the identity, −C⁻¹K and C⁻¹.
	load, elastic, inverse *lanes.BlockMatrix
}

func (o *Operators) factorDiagonal(c Combination) Factor {
	entries := o.entries(c)
	nodes := o.Unknowns.Nodes
	divided := func(sign float64, values []float64) *lanes.BlockMatrix {
		values = slices.Clone(values)
		for _, node := range nodes {
			diagonal := entries[o.Find(node, node)]
			for at := o.Start[node]; at < o.Start[node+1]; at++ {
				values[at] /= diagonal
			}
		}
		return o.BlockMatrix(sign, values, nodes)
	}
	solver := &diagonalSolver{o.Unknowns, nil, divided(-1, o.Stiffness), divided(1, o.identity())}
	if !slices.Equal(entries, o.Load) {
		solver.load = divided(1, o.Load)
	}
	return func(*Medium) Solver { return solver }
}

func (s *Space) identity() []float64 {
	values := make([]float64, len(s.Columns))
	for _, node := range s.Unknowns.Nodes {
		values[s.Find(node, node)] = 1
	}
	return values
}

func (d *diagonalSolver) Solve(dst, f, g []lanes.Row) {
	if d.load == nil {
		copy(dst, f)
	} else {
		d.load.Set(dst, f)
	}
	d.elastic.Add(dst, g)
	d.unknowns.Constrain(dst)
}

func (d *diagonalSolver) SolveLoad(dst, load []lanes.Row) {
	d.inverse.Set(dst, load)
	d.unknowns.Constrain(dst)
}
