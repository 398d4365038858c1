package program

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/wide"
	"github.com/stochwave/stochwave/swave/internal/simd/composed"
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
	watched := map[*expr.Node]bool{}
	r.tape = expr.NewTape(n, func(m *expr.Node) (isInput bool) {
		if h := hazard(m); m != n && !isAbsorbed(m) && !h.Huge && !h.Tiny && !h.Switched {
			return true
		}
		for _, arg := range m.Args {
			// An instruction adds up what it absorbs, so an overflow there shows in its result.
			if !hazard(m).Fragile || isAbsorbed(arg) || watched[arg] {
				continue
			}
			watched[arg] = true
			if h := hazard(arg); h.Tiny {
				r.watches = append(r.watches, watch{arg, wide.SmallestNormal})
			} else if h.Huge || h.Fragile {
				r.watches = append(r.watches, watch{node: arg})
			}
		}
		return false
	})
	return r
}

// repaired returns the action followed by the instruction's repair.
func (m *Machine) repaired(in instruction, plain action) action {
	tape := in.repair.tape.NewEvaluator()
	evaluate := func(point []float64) float64 { return tape(point).Float() }
	// A value that was right but for rounding keeps its bits.
	settle := func(value, exact float64) float64 {
		if math.IsNaN(exact) || math.Abs(value/exact-1) <= 1e-12 {
			return value
		}
		return exact
	}
	out, inputs := m.operand(in.outs[0]), lists.Map(in.repair.tape.Inputs, m.operand)
	statements := slices.Clone(plain.statements)
	actions := []action{plain}
	for _, w := range in.repair.watches {
		guard := composed.Guard{Test: m.operand(w.node), Inside: lanes.SizesFrom(w.least)}
		actions = append(actions, action{run: guard.NewFallback(out, inputs, evaluate, settle)})
		if statements != nil {
			statements = append(statements, guard.Inside.Check(guard.Test))
		}
	}
	run := func(first, count int) { m.perform(actions, first, count) }
	return action{statements: statements, run: run}
}

// bindLimit copies a derivative, and takes the limit where it is not finite.
func (m *Machine) bindLimit(n *expr.Node, approach *expr.Approach) action {
	out := m.operand(n)
	guard := composed.Guard{Test: m.operand(n.Args[0]), Inside: lanes.SizesFrom(0)}
	redo := guard.NewFallback(out, lists.Map(n.Args[1:], m.operand), approach.NewEvaluator(), nil)
	pass := lanes.NewCall(lanes.FiniteOrZero, out, guard.Test)
	return action{statements: lanes.Statements(pass), run: func(first, count int) {
		if pass.Run(first, count) {
			redo(first, count)
		}
	}}
}
