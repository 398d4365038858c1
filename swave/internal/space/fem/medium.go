package fem

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// Medium is one worker's view of a Space. Where the space has no K, each lane has its own.
type Medium struct {
	*Space
	// Lifted says that u and v need not be zero at the fixed nodes.
	Lifted bool

	// load holds M x.
	load          []lanes.Row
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
		nodes := m.corners(cell)
		for i, row := range nodes {
			for j, column := range nodes {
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

// Square sets sum to a form's value. x must be zero at the fixed nodes, unless the medium is
// Lifted.
func (m *Medium) Square(sum *lanes.Row, form *Form, x []lanes.Row) {
	if form.edges != nil && !m.Lifted {
		lanes.Squares(sum, x, form.edges)
		return
	}
	if m.load == nil {
		m.load = lanes.NewField(m.Nodes())
	}
	form.product().Set(m.load, x)
	lanes.Dot(sum, m.load, x)
}

// SquaredNorm is Square for the L² norm.
func (m *Medium) SquaredNorm(sum *lanes.Row, x []lanes.Row) { m.Square(sum, m.Norm, x) }

// SquaredShifted sets sum = xᵀ(K + shift·M)x.
func (m *Medium) SquaredShifted(sum *lanes.Row, x []lanes.Row, shift float64) {
	m.SquaredGradient(sum, x)
	if shift > 0 {
		var square lanes.Row
		m.SquaredNorm(&square, x)
		sum.AddScaled(shift, &square)
	}
}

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
