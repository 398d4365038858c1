package moments

import (
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// newInverse returns a way to set w = K⁻¹M v. The norm of v in H⁻¹ is then ‖∇w‖.
func newInverse(medium *fem.Medium) func(w, v []lanes.Row) {
	c := medium.Resolvent(medium.Shift()).C
	solver := medium.Factor(c)(medium)
	zero := lanes.NewField(medium.Nodes())
	solved := lanes.NewField(medium.Nodes())
	return func(w, v []lanes.Row) {
		solver.Solve(solved, v, zero)
		clear(w)
		lanes.AddScaled(w, c, solved)
	}
}

// dualProduct is M K⁻¹M, the inner product of H⁻¹, row by row. It is nil where it is not wanted.
type dualProduct [][]float64

func newDualProduct(space *fem.Space, wanted bool) (product dualProduct) {
	if !wanted {
		return nil
	}
	invert := newInverse(space.NewMedium())
	v := lanes.NewField(space.Nodes())
	w := lanes.NewField(space.Nodes())
	for node := range v {
		v[node][0] = 1
		invert(w, v)
		v[node][0] = 0
		product = append(product, space.Multiply(space.Mass, lanes.Lane(w, 0)))
	}
	return product
}

// ofV reads the inner product of the velocities from the moments of two states.
func (d dualProduct) ofV(m *matrix) (sum float64) {
	nodes := len(d)
	for j, row := range d {
		for i, weight := range row {
			sum += weight * *m.at(nodes+i, nodes+j)
		}
	}
	return sum
}
