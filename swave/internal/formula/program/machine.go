package program

import (
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/composed"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// tileRows keeps a few scratch tiles in the first-level cache, and makes the calls of kernels few.
const tileRows = 44

// Machine runs a Plan for one worker, without allocating.
type Machine struct {
	// Replaced is set once FiniteOrZero has replaced a value.
	Replaced bool

	plan      *Plan
	pool      *Pool
	nodes     int
	tile      int
	worker    any
	inputs    func(*expr.Node) *lanes.Operand
	operands  map[*expr.Node]*lanes.Operand
	passes    []boundPass
	workspace composed.Workspace
	freeTiles []*lanes.Operand
}

// action is a kernel call, or else a function of the tile.
type action struct {
	call lanes.Call
	run  func(first, count int)
	// statements do the same for ordinary values. Without them, the action cannot be fused.
	statements []lanes.Statement
}

type boundPass struct {
	uniform, tiled []action
	whole          []func()
	// fused does all tiled actions in one loop.
	fused lanes.LazyLoop
}

// NewMachine allocates the plan's buffers for fields of that many nodes.
// inputs supplies the variables, and worker goes to the payloads of Opaque nodes.
func (p *Plan) NewMachine(
	nodes int, inputs func(variable *expr.Node) *lanes.Operand, worker any,
) *Machine {
	return p.NewMachineIn(&Pool{}, nodes, inputs, worker)
}

// NewMachineIn is NewMachine with the intermediate fields in a given pool.
func (p *Plan) NewMachineIn(
	pool *Pool, nodes int, inputs func(variable *expr.Node) *lanes.Operand, worker any,
) *Machine {
	tiles := (nodes + tileRows - 1) / tileRows
	m := &Machine{
		plan:     p,
		pool:     pool,
		nodes:    nodes,
		tile:     (nodes + tiles - 1) / tiles,
		worker:   worker,
		inputs:   inputs,
		operands: map[*expr.Node]*lanes.Operand{},
	}
	m.workspace.Rows = m.tile
	for _, pass := range p.passes {
		bound := boundPass{uniform: lists.Map(pass.uniform, m.bind), tiled: m.bindTiled(pass.tiled)}
		bound.fused.Body = bodyOf(bound.tiled)
		bound.whole = lists.Map(pass.whole, m.bindWhole)
		m.passes = append(m.passes, bound)
	}
	return m
}

// Output returns where output i is. It is uniform if the output is the same at all nodes.
func (m *Machine) Output(i int) *lanes.Operand { return m.operand(m.plan.outputs[i]) }

// Rewrites reports whether every Run fills one of the machine's fields with output i,
// so that a caller may take it.
func (m *Machine) Rewrites(i int) bool {
	n := m.plan.outputs[i]
	return !isLeaf(n) && m.plan.passOf[n] > 0 && m.plan.variation(n)&WithNode != 0
}

func (m *Machine) operand(n *expr.Node) *lanes.Operand {
	if m.operands[n] == nil {
		switch place, isPooled := m.plan.placeOf[n]; {
		case m.plan.overwrites[n] != nil:
			m.operands[n] = m.operand(m.plan.overwrites[n])
		case isPooled:
			m.operands[n] = lanes.Field(m.pool.field(place, m.nodes))
		case n.Kind == expr.Variable:
			m.operands[n] = m.inputs(n)
		case n.Kind == expr.Constant:
			m.operands[n] = lanes.Constant(n.Value)
		case m.plan.variation(n)&WithNode == 0:
			m.operands[n] = lanes.Uniform(lanes.Row{})
		default:
			m.operands[n] = lanes.Field(lanes.NewField(m.nodes))
		}
	}
	return m.operands[n]
}

// bindTiled hands out scratch tiles, and takes each back after its last reader.
func (m *Machine) bindTiled(instructions []instruction) (actions []action) {
	lastReader := map[*expr.Node]int{}
	for i, in := range instructions {
		for _, n := range in.reads() {
			lastReader[n] = i
		}
	}
	inScratch := map[*expr.Node]bool{}
	for i, in := range instructions {
		for _, n := range in.outs {
			if m.plan.kept[n] {
				continue
			}
			if len(m.freeTiles) == 0 {
				m.freeTiles = append(m.freeTiles, lanes.Scratch(lanes.NewField(m.tile)))
			}
			m.operands[n] = m.freeTiles[len(m.freeTiles)-1]
			m.freeTiles = m.freeTiles[:len(m.freeTiles)-1]
			inScratch[n] = true
		}
		actions = append(actions, m.bind(in))
		for _, n := range in.reads() {
			if inScratch[n] && lastReader[n] == i {
				m.freeTiles = append(m.freeTiles, m.operands[n])
				inScratch[n] = false
			}
		}
	}
	return actions
}

func (m *Machine) bind(in instruction) action {
	a := m.bindPlain(in)
	if in.repair != nil {
		a = m.repaired(in, a)
	}
	if in.repair != nil || in.composed != nil || in.outs[0].Kind == expr.Limit {
		a = m.memoized(a, in.reads(), in.outs[0])
	}
	return a
}

func (m *Machine) bindPlain(in instruction) action {
	n := in.outs[0]
	out := m.operand(n)
	args := lists.Map(in.ins, m.operand)
	if in.op != expr.NoKernel {
		lastOut := m.operand(in.outs[len(in.outs)-1])
		call := lanes.Call{Op: in.op, Out: [2]*lanes.Operand{out, lastOut}}
		copy(call.In[:], args)
		return action{call: call, statements: lanes.Statements(call)}
	}
	switch payload := n.Payload.(type) {
	case Source:
		statement := lanes.Statement{Call: lanes.Call{Out: [2]*lanes.Operand{out}}}
		statement.Matrix, statement.Vectors = payload.Combination(m.worker)
		return action{statements: []lanes.Statement{statement}, run: func(first, count int) {
			vectors := *statement.Vectors
			lanes.Combine(out.Tile(first, count), statement.Matrix[first*len(vectors):], vectors)
		}}
	case *expr.Approach:
		return m.bindLimit(n, payload)
	case Pointwise:
		return action{run: payload.NewPointwise(out, args)}
	}
	run, statements := m.workspace.Bind(in.composed, out, args...)
	return action{run: run, statements: statements}
}

func (m *Machine) bindWhole(in instruction) func() {
	apply := in.outs[0].Payload.(Whole).NewWhole(m.worker)
	out := m.operand(in.outs[0])
	args := lists.Map(in.ins, m.operand)
	fields := make([][]lanes.Row, len(in.ins))
	for i, arg := range in.ins {
		if arg.Is(0) {
			fields[i] = lanes.Zeros(m.nodes)
		} else if len(args[i].Rows) < m.nodes {
			fields[i] = make([]lanes.Row, m.nodes)
			args[i].CopyTo(fields[i])
		}
	}
	return func() {
		for i, arg := range args {
			if len(arg.Rows) == m.nodes {
				fields[i] = arg.Rows
			} else if in.ins[i].Kind != expr.Constant {
				arg.CopyTo(fields[i])
			}
		}
		apply(out.Rows, fields)
	}
}

// Prepare computes what stays the same for a batch.
func (m *Machine) Prepare() { m.run(&m.passes[0]) }

// Run computes the outputs. Prepare must have run.
func (m *Machine) Run() {
	for i := 1; i < len(m.passes); i++ {
		m.run(&m.passes[i])
	}
}

func (m *Machine) run(pass *boundPass) {
	m.perform(pass.uniform, 0, 1)
	if loop := pass.fused.For(m.nodes); loop != nil {
		m.runFused(loop, pass.tiled)
	} else if len(pass.tiled) > 0 {
		for first := 0; first < m.nodes; first += m.tile {
			m.perform(pass.tiled, first, min(m.tile, m.nodes-first))
		}
	}
	for _, whole := range pass.whole {
		whole()
	}
}

func (m *Machine) perform(actions []action, first, count int) {
	for i := range actions {
		if a := &actions[i]; a.run != nil {
			a.run(first, count)
		} else if a.call.Run(first, count) {
			m.Replaced = true
		}
	}
}
