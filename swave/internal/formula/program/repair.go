package program

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/wide"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Kernels compute every value. Where an overflow or underflow on the way may have spoilt one,
// that lane alone is computed again in wide numbers. Repairs are planned after the instructions
// are chosen, so they change neither the rounding nor the cost of anything else.

// repair follows an instruction that has a fragile node.
type repair struct {
	tape    *expr.Tape
	watches []watch
}

// watch raises the alarm where a node is not finite, or smaller in size than least.
type watch struct {
	node  *expr.Node
	least float64
}

// reads returns all nodes that must be at hand for the instruction and its repair.
func (in instruction) reads() []*expr.Node {
	if in.repair == nil {
		return in.ins
	}
	nodes := slices.Concat(in.ins, in.repair.tape.Inputs)
	for _, w := range in.repair.watches[1:] {
		nodes = append(nodes, w.node)
	}
	return nodes
}

// planRepairs gives repairs to the fragile instructions whose values are needed as float64.
func (p *Plan) planRepairs(order []*expr.Node, chosen map[*expr.Node]instruction) {
	hazard := expr.Hazards()
	isAbsorbed := func(n *expr.Node) bool {
		_, hasInstruction := chosen[n]
		return !hasInstruction && !isLeaf(n)
	}
	var isFragile func(*expr.Node) bool
	isFragile = func(n *expr.Node) bool {
		return hazard(n).Fragile || slices.ContainsFunc(n.Args, func(arg *expr.Node) bool {
			return isAbsorbed(arg) && isFragile(arg)
		})
	}
	needed := map[*expr.Node]bool{}
	for _, n := range p.outputs {
		needed[n] = true
	}
	for _, n := range slices.Backward(order) {
		in, ok := chosen[n]
		if !ok || !needed[n] {
			continue
		}
		sources := in.ins
		if isFragile(n) {
			in.repair = newRepair(n, hazard, isAbsorbed)
			chosen[n] = in
			sources = in.repair.tape.Inputs
			for _, read := range in.reads() {
				if p.passOf[read] != p.passOf[n] {
					p.kept[read] = true
				}
			}
		}
		for _, source := range sources {
			needed[source] = true
		}
	}
}

func newRepair(n *expr.Node, hazard func(*expr.Node) expr.Hazard,
	isAbsorbed func(*expr.Node) bool,
) *repair {
	r := &repair{watches: []watch{{node: n}}}
	r.tape = expr.NewTape(n, func(m *expr.Node) bool {
		h := hazard(m)
		return m != n && !isAbsorbed(m) && !h.Huge && !h.Tiny && !h.Switched
	})
	watched := map[*expr.Node]bool{}
	for _, step := range r.tape.Steps() {
		for _, arg := range step.Args {
			// An instruction adds up what it absorbs, so an overflow there shows in its result.
			if !hazard(step).Fragile || isAbsorbed(arg) || watched[arg] {
				continue
			}
			watched[arg] = true
			if h := hazard(arg); h.Tiny {
				r.watches = append(r.watches, watch{arg, wide.SmallestNormal})
			} else if h.Huge || h.Fragile {
				r.watches = append(r.watches, watch{node: arg})
			}
		}
	}
	return r
}

// newRedo returns a function of a tile. In each lane in which a watch raises the alarm, it
// evaluates at the inputs, and settles out between its value and the new one.
func (m *Machine) newRedo(watches []watch, inputs []*expr.Node, out *lanes.Operand,
	evaluate func(point []float64) float64, settle func(value, again float64) float64,
) func(first, count int) {
	watched := make([]*lanes.Operand, len(watches))
	ranges := make([]*lanes.Range, len(watches))
	for i, w := range watches {
		watched[i] = m.operand(w.node)
		ranges[i] = lanes.SizesFrom(w.least)
	}
	operands := lists.Map(inputs, m.operand)
	rows := make([]*lanes.Row, len(inputs))
	// Samples and steps repeat a point, above all u = v = 0 on the boundary.
	point := make([]float64, len(inputs))
	again := evaluate(point)
	return func(first, count int) {
		for w, inside := range ranges {
			for i := range inside.RowsOutside(watched[w], first, count) {
				for j, operand := range operands {
					rows[j] = operand.At(first, i)
				}
				values := out.At(first, i)
				for lane, x := range watched[w].At(first, i) {
					if inside.Has(x) {
						continue
					}
					if moveTo(point, rows, lane) {
						again = evaluate(point)
					}
					values[lane] = settle(values[lane], again)
				}
			}
		}
	}
}

func moveTo(point []float64, rows []*lanes.Row, lane int) (moved bool) {
	for i, row := range rows {
		moved = moved || math.Float64bits(point[i]) != math.Float64bits(row[lane])
		point[i] = row[lane]
	}
	return moved
}

// repaired returns the action followed by the instruction's repair.
func (m *Machine) repaired(in instruction, plain action) action {
	// A value that was right but for rounding keeps its bits.
	const rounding = 1e-12
	evaluate := in.repair.tape.NewEvaluator()
	redo := m.newRedo(in.repair.watches, in.repair.tape.Inputs, m.operand(in.outs[0]),
		func(point []float64) float64 { return evaluate(point).Float() },
		func(value, exact float64) float64 {
			if math.IsNaN(exact) || math.Abs(value/exact-1) <= rounding {
				return value
			}
			return exact
		})
	statements := slices.Clone(plain.statements)
	for _, w := range in.repair.watches {
		if statements != nil {
			statements = append(statements, lanes.SizesFrom(w.least).Check(m.operand(w.node)))
		}
	}
	actions := []action{plain}
	return action{statements: statements, run: func(first, count int) {
		m.perform(actions, first, count)
		redo(first, count)
	}}
}

// bindLimit copies a derivative, and takes the limit where it is not finite.
func (m *Machine) bindLimit(n *expr.Node, approach *expr.Approach) action {
	out := m.operand(n)
	redo := m.newRedo([]watch{{node: n.Args[0]}}, n.Args[1:], out,
		approach.NewEvaluator(), func(_, limit float64) float64 { return limit })
	pass := lanes.NewCall(lanes.FiniteOrZero, out, m.operand(n.Args[0]))
	return action{statements: lanes.Statements(pass), run: func(first, count int) {
		if pass.Run(first, count) {
			redo(first, count)
		}
	}}
}
