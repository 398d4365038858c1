package model

import (
	"cmp"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// CompileIntegrand prepares a function of the state at time T for NewIntegral.
func (m *Model) CompileIntegrand(field string, f Formula) (*program.Plan, error) {
	node, err := m.Parse(field, f, OfState)
	if err != nil {
		return nil, err
	}
	atEnd := m.At(node, m.U, m.V, m.Graph.Const(m.Spec.T))
	return program.Compile([]*expr.Node{atEnd}, m.Variation), nil
}

// NewIntegral returns a worker's way to integrate the nodal interpolant of an integrand.
func (b *Batch) NewIntegral(integrand *program.Plan) func(u, v []lanes.Row) lanes.Row {
	m := b.Model
	state := map[*expr.Node]*lanes.Operand{m.U: lanes.Field(nil), m.V: lanes.Field(nil)}
	inputs := func(n *expr.Node) *lanes.Operand { return cmp.Or(state[n], b.Operand(n)) }
	machine := integrand.NewMachine(m.Space.Nodes(), inputs, nil)
	return func(u, v []lanes.Row) (sum lanes.Row) {
		state[m.U].Rows = u
		state[m.V].Rows = v
		machine.Prepare()
		machine.Run()
		values := machine.Output(0)
		for node, weight := range m.Space.Weights {
			sum.AddScaled(weight, values.At(0, node))
		}
		return sum
	}
}
