package moments

import (
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// dualProduct is M K⁻¹M, the inner product of H⁻¹, row by row. It is nil where it is not wanted.
type dualProduct [][]float64

func newDualProduct(space *fem.Space, wanted bool) (product dualProduct) {
	if !wanted {
		return nil
	}
	inverse := fem.NewInverse(space)
	v := lanes.NewField(space.Nodes())
	for node := range v {
		v[node][0] = 1
		w := inverse.Apply(v)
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
