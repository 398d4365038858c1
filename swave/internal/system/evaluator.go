package system

import (
	"cmp"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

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
