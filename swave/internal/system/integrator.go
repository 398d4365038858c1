package system

import (
	"cmp"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Integrator is one worker's way to integrate over the domain: by the nodal rule, or by the vertex
// rule in each cell if the integrand has the gradient.
type Integrator struct {
	*Integrand
	machine    *program.Machine
	u, v, time *lanes.Operand
	// size counts the places at which one run of the machine evaluates.
	size int
	// nearby is u at the nodes of a chunk. It and gradient have a row for each corner of each cell,
	// or for each axis if those are more.
	nearby, gradient []lanes.Row
	gathered         []cornerInput
	// spread holds an integrand that is the same at all places.
	spread []lanes.Row
	part   [1]lanes.Row
}

// cornerInput passes a variable's values from the nodes to the corners of cells.
type cornerInput struct {
	atNodes, atCorners *lanes.Operand
	buffer             []lanes.Row
}

// NewIntegrator allocates a worker's buffers for an integrand.
func (b *Batch) NewIntegrator(f *Integrand) *Integrator {
	m := b.System
	in := &Integrator{
		Integrand: f, size: m.Space.Nodes(),
		u: lanes.Field(nil), v: lanes.Field(nil), time: lanes.Uniform(lanes.Row{}),
	}
	own := map[*expr.Node]*lanes.Operand{m.U: in.u, m.V: in.v, m.Time: in.time}
	input := func(n *expr.Node) *lanes.Operand { return cmp.Or(own[n], b.Operand(n)) }
	if f.cells != nil {
		in.size = f.cells.size
		in.nearby = lanes.NewField(max(m.Mesh.Dim+1, len(f.slopes)) * in.size)
		in.gradient = lanes.NewField(len(in.nearby))
		for axis, slope := range f.slopes {
			own[slope] = lanes.Field(in.gradient[axis*in.size:][:in.size])
		}
		for _, variable := range f.atCorners {
			buffer := lanes.NewField(in.size)
			corners := lanes.Field(buffer)
			in.gathered = append(in.gathered, cornerInput{input(variable), corners, buffer})
			own[variable] = corners
		}
	}
	in.machine = f.plan.NewMachine(in.size, input, nil)
	return in
}

// Start computes what does not change with time. It must follow each Select of the batch.
func (in *Integrator) Start() { in.machine.Prepare() }

// Integrate sets sum to the integral in the state u, v at time t.
func (in *Integrator) Integrate(sum *lanes.Row, u, v []lanes.Row, t float64) {
	in.setState(u, v, t)
	if in.cells == nil {
		*sum = *in.weigh(in.weights)
		return
	}
	*sum = lanes.Row{}
	for i := range in.cells.chunks {
		chunk := &in.cells.chunks[i]
		chunk.gradient.Set(in.gradient, chunk.nodes.gather(u, in.nearby))
		corners := chunk.corners
		if len(in.gathered) == 0 {
			corners = corners[:1] // all have the same value
		}
		for _, corner := range corners {
			for _, g := range in.gathered {
				g.atCorners.Rows = corner.gather(g.atNodes.Rows, g.buffer)
			}
			sum.AddScaled(1/float64(len(corners)), in.weigh(chunk.measures))
		}
	}
}

func (in *Integrator) setState(u, v []lanes.Row, t float64) {
	in.u.Rows = u
	in.v.Rows = v
	in.time.Rows[0] = lanes.Splat(t)
}

// values evaluates the integrand, until the next call.
func (in *Integrator) values() []lanes.Row {
	in.machine.Run()
	output := in.machine.Output(0)
	if len(output.Rows) == in.size {
		return output.Rows
	}
	if in.spread == nil {
		in.spread = lanes.NewField(in.size)
	}
	output.CopyTo(in.spread)
	return in.spread
}

// weigh sums the first values of the integrand with these weights.
func (in *Integrator) weigh(weights []float64) *lanes.Row {
	values := in.values()
	if !in.inOrder {
		lanes.Combine(in.part[:], weights, values[:len(weights)])
		return &in.part[0]
	}
	in.part[0] = lanes.Row{}
	for i, weight := range weights {
		in.part[0].AddScaled(weight, &values[i])
	}
	return &in.part[0]
}

// Evaluator computes a function of the state at all nodes. Its field is valid until the next call.
type Evaluator func(u, v []lanes.Row, t float64) []lanes.Row

// NewEvaluator returns a worker's way to compute a function of the state.
func (b *Batch) NewEvaluator(f *program.Plan) Evaluator {
	in := b.NewIntegrator(&Integrand{plan: f})
	return func(u, v []lanes.Row, t float64) []lanes.Row {
		in.setState(u, v, t)
		in.Start()
		return in.values()
	}
}
