// Package moments computes second moments without sampling, where F and σ are affine in u and v.
//
// A step is then X ↦ A(ξ)X for the state X with a 1 appended, and A is a polynomial in the step's
// normals ξ. The scheme's own stepper applies A, with the columns of a matrix in its lanes. So any
// scheme works, and the unknowns and the noise are those of sampling.
//
// [OfScheme] takes C = E[X Xᵀ] to E[A C Aᵀ] by a cubature in ξ, and [Products] does the like for
// two runs on one path. [OfEquation] integrates the Lyapunov equation of C. Additive noise needs no
// matrices: [Impulses] sums the squares of impulse responses, which is Itô's isometry.
package moments

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// matrix stores blocks of lanes.Width columns. Both sizes are multiples of that width.
type matrix struct {
	rows, columns int
	data          []lanes.Row
}

func newMatrix(rows, columns int) *matrix {
	return &matrix{rows, columns, make([]lanes.Row, rows*columns/lanes.Width)}
}

func (m *matrix) like() *matrix { return newMatrix(m.rows, m.columns) }

func (m *matrix) block(b int) []lanes.Row { return m.data[b*m.rows:][:m.rows] }

func (m *matrix) at(i, j int) *float64 { return &m.data[j/lanes.Width*m.rows+i][j%lanes.Width] }

func (m *matrix) add(weight float64, other *matrix) { lanes.AddScaled(m.data, weight, other.data) }

func (m *matrix) transposeTo(dst *matrix) *matrix {
	for b := range m.columns / lanes.Width {
		for c := range m.rows / lanes.Width {
			from := (*[lanes.Width]lanes.Row)(m.block(b)[c*lanes.Width:])
			to := (*[lanes.Width]lanes.Row)(dst.block(c)[b*lanes.Width:])
			for i := range lanes.Width {
				for j := range lanes.Width {
					to[j][i] = from[i][j]
				}
			}
		}
	}
	return dst
}

// Norms are the means of ‖u‖², ‖∇u‖² and ‖v‖², for one state that of ∫ V dx, and on request that of
// ‖v‖² in H⁻¹.
type Norms [5]float64

// The places in Norms.
const (
	U = iota
	GradU
	V
	Potential
	VDual
)

func (n *Norms) add(other Norms) {
	for i := range n {
		n[i] += other[i]
	}
}

func (n *Norms) isMeasurable() bool { return math.Abs(n[U]+n[GradU]+n[V]+n[VDual]) < 1e300 }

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

// norms reads the inner products of u and v from the moments of two states.
// ofV is the matrix of that of v.
func (m *matrix) norms(space *fem.Space, ofV []float64, dual dualProduct) (n Norms) {
	nodes := space.Nodes()
	for j, row := range dual {
		for i, weight := range row {
			n[VDual] += weight * *m.at(nodes+i, nodes+j)
		}
	}
	for i := range nodes {
		for at := space.Start[i]; at < space.Start[i+1]; at++ {
			j := int(space.Columns[at])
			n[U] += space.Mass[at] * *m.at(i, j)
			n[GradU] += space.Stiffness[at] * *m.at(i, j)
			n[V] += ofV[at] * *m.at(nodes+i, nodes+j)
		}
	}
	return n
}

func outer(x, y []float64) *matrix {
	m := newMatrix(len(x), len(y))
	for i := range x {
		for j := range y {
			*m.at(i, j) = x[i] * y[j]
		}
	}
	return m
}
