package fem

import (
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/sparse"
)

// Medium is one worker's view of a Space. Where the space has no K, each lane has its own.
type Medium struct {
	*Space
	stiffness, spare []lanes.Row
	// assembled counts the calls of Assemble, so that solvers notice a new K.
	assembled int
}

// NewMedium returns a view for one worker.
func (s *Space) NewMedium() *Medium {
	m := &Medium{Space: s}
	if s.Stiffness == nil {
		m.stiffness, m.spare = make([]lanes.Row, len(s.Columns)), make([]lanes.Row, s.Nodes())
	}
	return m
}

// Assemble sets each lane's K. a[i][j] holds an entry of the coefficient for each cell, or is nil for zero.
func (m *Medium) Assemble(a *[3][3]*lanes.Operand) {
	clear(m.stiffness)
	m.assembled++
	for cell := range m.Mesh.Cells {
		measure, gradients := m.Mesh.Shape(cell)
		for i, row := range m.Mesh.Corners(cell) {
			for j, column := range m.Mesh.Corners(cell) {
				entry := &m.stiffness[m.Find(row, column)]
				for p := range m.Mesh.Dim {
					for q, values := range a[p] {
						if values != nil {
							entry.AddScaled(measure*gradients[i][p]*gradients[j][q], values.At(0, cell))
						}
					}
				}
			}
		}
	}
}

// SquaredNorm sets sum = xᵀMx, for x that is zero on the boundary.
func (m *Medium) SquaredNorm(sum *lanes.Row, x []lanes.Row) { lanes.Squares(sum, x, m.massEdges) }

// SquaredGradient sets sum = xᵀKx.
func (m *Medium) SquaredGradient(sum *lanes.Row, x []lanes.Row) {
	if m.stiffness == nil {
		lanes.Squares(sum, x, m.stiffnessEdges)
		return
	}
	lanes.MultiplyLanes(m.spare, x, m.Start, m.Columns, m.stiffness)
	lanes.Dot(sum, x, m.spare)
}

func (m *Medium) newLaneSolver(c float64) Solver {
	values, load, seen := make([]lanes.Row, len(m.Columns)), m.load(), 0
	cg := sparse.NewCG(m.Nodes(), func(dst, src []lanes.Row) { lanes.MultiplyLanes(dst, src, m.Start, m.Columns, values) })
	return func(dst, f, g []lanes.Row) {
		if seen != m.assembled {
			seen = m.assembled
			for at, mass := range m.Mass {
				values[at] = lanes.Splat(mass)
			}
			lanes.AddScaled(values, c, m.stiffness)
			for _, node := range m.interior {
				for lane, entry := range &values[m.Find(node, node)] {
					cg.InverseDiagonal[node][lane] = 1 / entry
				}
			}
		}
		lanes.MultiplyLanes(m.spare, g, m.Start, m.Columns, m.stiffness)
		for _, stretch := range load {
			stretch.Set(dst, f)
		}
		lanes.AddScaled(dst, -1, m.spare)
		m.ClearBoundary(dst)
		mustSolve(cg, dst)
	}
}
