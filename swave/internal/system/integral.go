package system

import (
	"cmp"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// CompileIntegrand prepares a function of the state at time T for NewIntegral.
func (m *System) CompileIntegrand(field string, f Formula) (*program.Plan, error) {
	node, err := m.Parse(field, f, OfState)
	if err != nil {
		return nil, err
	}
	return m.Compile(m.At(node, m.U, m.V, m.Graph.Const(m.Spec.T))), nil
}

// Compile prepares a function of the state for NewEvaluator.
func (m *System) Compile(f *expr.Node) *program.Plan {
	return program.Compile([]*expr.Node{f}, m.Variation)
}

// Evaluator computes a function of the state at all nodes. Its field is valid until the next call.
type Evaluator func(u, v []lanes.Row, t float64) []lanes.Row

// NewEvaluator returns a worker's way to compute a function of the state.
func (b *Batch) NewEvaluator(f *program.Plan) Evaluator {
	m := b.System
	state := map[*expr.Node]*lanes.Operand{
		m.U: lanes.Field(nil), m.V: lanes.Field(nil), m.Time: lanes.Uniform(lanes.Row{}),
	}
	inputs := func(n *expr.Node) *lanes.Operand { return cmp.Or(state[n], b.Operand(n)) }
	machine := f.NewMachine(m.Space.Nodes(), inputs, nil)
	spread := lanes.NewField(m.Space.Nodes())
	return func(u, v []lanes.Row, t float64) []lanes.Row {
		state[m.U].Rows = u
		state[m.V].Rows = v
		state[m.Time].Rows[0] = lanes.Splat(t)
		machine.Prepare()
		machine.Run()
		values := machine.Output(0)
		if len(values.Rows) == len(spread) {
			return values.Rows
		}
		values.CopyTo(spread)
		return spread
	}
}

// NewIntegral returns a worker's way to integrate the nodal interpolant of a function of u and v.
func (b *Batch) NewIntegral(
	integrand *program.Plan, weights []float64,
) func(u, v []lanes.Row) lanes.Row {
	evaluate := b.NewEvaluator(integrand)
	return func(u, v []lanes.Row) (sum lanes.Row) {
		values := evaluate(u, v, 0)
		for node, weight := range weights {
			sum.AddScaled(weight, &values[node])
		}
		return sum
	}
}
