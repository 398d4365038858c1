package fem

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// Medium is one worker's view of a Space. Where the space has no K, each lane has its own.
type Medium struct {
	*Space
	laneStiffness []lanes.Row
	// product holds the result of timesStiffness.
	product []lanes.Row
	// version counts the calls of Assemble, so that solvers notice a new K.
	version int
}

// NewMedium returns a view for one worker.
func (s *Space) NewMedium() *Medium {
	m := &Medium{Space: s}
	if s.Stiffness == nil {
		m.laneStiffness = make([]lanes.Row, len(s.Columns))
		m.product = make([]lanes.Row, s.Nodes())
	}
	return m
}

// Assemble sets each lane's K.
// a[i][j] holds an entry of the coefficient for each cell, or is nil for zero.
func (m *Medium) Assemble(a *[3][3]*lanes.Operand) {
	clear(m.laneStiffness)
	m.version++
	for cell := range m.Mesh.Cells {
		measure, gradients := m.Mesh.Shape(cell)
		for i, row := range m.Mesh.Corners(cell) {
			for j, column := range m.Mesh.Corners(cell) {
				entry := &m.laneStiffness[m.Find(row, column)]
				for p := range m.Mesh.Axes() {
					for q, values := range a[p] {
						if values != nil {
							weight := measure * gradients[i][p] * gradients[j][q]
							entry.AddScaled(weight, values.At(0, cell))
						}
					}
				}
			}
		}
	}
}

// SquaredNorm sets sum = xᵀMx, for x that is zero at the fixed nodes.
func (m *Medium) SquaredNorm(sum *lanes.Row, x []lanes.Row) { lanes.Squares(sum, x, m.massEdges) }

// SquaredGradient sets sum = xᵀKx.
func (m *Medium) SquaredGradient(sum *lanes.Row, x []lanes.Row) {
	if m.laneStiffness == nil {
		lanes.Squares(sum, x, m.stiffnessEdges)
		return
	}
	lanes.Dot(sum, x, m.timesStiffness(x))
}

// timesStiffness returns K x with each lane's own K, until the next call.
func (m *Medium) timesStiffness(x []lanes.Row) []lanes.Row {
	lanes.MultiplyLanes(m.product, x, m.Start, m.Columns, m.laneStiffness)
	return m.product
}
