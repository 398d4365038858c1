// Package program turns expressions into calls of the kernels in package lanes.
//
// [Compile] makes a [Plan], which workers share: it splits the work into passes at the solves,
// selects instructions, and reuses fields once they are dead. A [Machine] runs it for one worker.
// Pointwise work runs in a fused loop, or else tile by tile, so that intermediate values stay in
// the first-level cache. Parts that do not change from step to step are computed once a batch, and
// parts that are the same at all nodes once a step.
package program

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/composed"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Variation says what a value changes with. Any value may differ between lanes.
type Variation uint8

const (
	WithNode Variation = 1 << iota
	WithStep
)

// The payload of an Opaque node is one of the next three. Each makes its worker's own function.
type (
	// Pointwise computes each row of a tile from the same row of each argument.
	Pointwise interface {
		NewPointwise(out *lanes.Operand, args []*lanes.Operand) func(first, count int)
	}
	// Source has no arguments.
	// It is a matrix with a row for each node, times vectors that change with each step.
	Source interface {
		Combination(worker any) (matrix []float64, vectors *[]lanes.Row)
	}
	// Whole needs its arguments at all nodes, as a solve does.
	Whole interface {
		NewWhole(worker any) func(out []lanes.Row, args [][]lanes.Row)
	}
)

// instruction computes one node, or two for sin and cos of one argument.
type instruction struct {
	op   lanes.Op
	outs []*expr.Node
	ins  []*expr.Node
	// composed stands in for a function's kernel.
	composed *composed.Function
	// repair is nil for most.
	repair *repair
}

// pass is pointwise instructions that share a loop over the tiles,
// then the Whole ones that wait for them.
type pass struct {
	uniform, tiled, whole []instruction
}

// Plan is a compiled set of expressions. Many workers can share one.
type Plan struct {
	outputs   []*expr.Node
	passes    []pass // the first runs once a batch
	variation func(*expr.Node) Variation
	passOf    map[*expr.Node]int
	// kept marks the nodes that need a whole field, because they are read outside their own pass.
	kept map[*expr.Node]bool
	uses map[*expr.Node]int
	// placeOf tells where in a Pool the intermediate fields are. They take Pooled places.
	placeOf map[*expr.Node]int
	Pooled  int
	// overwrites gives, for the other fields, the spent variable whose field each takes.
	overwrites map[*expr.Node]*expr.Node
}

// Compile plans the outputs. variation describes the variables.
// A run may overwrite the fields of the spent variables, unless they are outputs.
func Compile(
	outputs []*expr.Node, variation func(variable *expr.Node) Variation, spent ...*expr.Node,
) *Plan {
	p := &Plan{
		outputs: outputs,
		passOf:  map[*expr.Node]int{},
		kept:    map[*expr.Node]bool{},
		uses:    map[*expr.Node]int{},
	}
	p.variation = expr.Folder(func(n *expr.Node, args []Variation) (all Variation) {
		if n.Kind == expr.Variable {
			return variation(n)
		}
		if _, ok := n.Payload.(Source); ok {
			return WithNode | WithStep
		}
		if isWhole(n) {
			all = WithNode
		}
		for _, arg := range args {
			all |= arg
		}
		return all
	})
	// Folding every node now leaves only reads for the workers.
	for _, n := range outputs {
		p.variation(n)
	}
	p.selectInstructions(p.schedule())
	p.planPool(spent)
	return p
}

func isWhole(n *expr.Node) bool {
	_, ok := n.Payload.(Whole)
	return ok
}

func isLeaf(n *expr.Node) bool { return n.Kind == expr.Constant || n.Kind == expr.Variable }

// schedule lists the nodes with arguments first,
// and puts each in the latest pass that serves its readers.
func (p *Plan) schedule() (order []*expr.Node) {
	solvesBefore := expr.Folder(func(n *expr.Node, args []int) int {
		order = append(order, n)
		depth := slices.Max(append(args, 0))
		if isWhole(n) {
			depth++
		}
		return depth
	})
	last := 1
	for _, n := range p.outputs {
		last = max(last, solvesBefore(n)+1)
		p.uses[n]++
		p.kept[n] = true
	}
	for _, n := range slices.Backward(order) {
		pass, placed := p.passOf[n]
		switch {
		case isWhole(n):
			pass = solvesBefore(n)
			p.kept[n] = true
		case p.variation(n)&WithStep == 0 && solvesBefore(n) == 0:
			pass = 0
		case !placed:
			pass = last
		}
		p.passOf[n] = pass
		for _, arg := range n.Args {
			p.uses[arg]++
			if earlier, placed := p.passOf[arg]; !placed || pass < earlier {
				p.passOf[arg] = pass
			}
		}
	}
	for _, n := range order {
		for _, arg := range n.Args {
			if isWhole(n) || p.passOf[arg] != p.passOf[n] {
				p.kept[arg] = true
			}
		}
	}
	p.passes = make([]pass, last+1)
	return order
}

// selectInstructions fuses products into the sums that read them, and sin with cos.
func (p *Plan) selectInstructions(order []*expr.Node) {
	chosen := map[*expr.Node]instruction{}
	absorbed := map[*expr.Node]bool{}
	for _, n := range slices.Backward(order) {
		if !isLeaf(n) && !absorbed[n] {
			chosen[n] = p.instructionFor(n, absorbed)
		}
	}
	p.planRepairs(order, chosen)
	order = p.shareWork(order, chosen)
	type angle struct {
		argument *expr.Node
		pass     int
	}
	waiting := map[angle]int{}
	for _, n := range order {
		in, ok := chosen[n]
		if !ok {
			continue
		}
		pass := &p.passes[p.passOf[n]]
		switch {
		case isWhole(n):
			pass.whole = append(pass.whole, in)
		case p.variation(n)&WithNode == 0:
			pass.uniform = append(pass.uniform, in)
		case in.op == lanes.Sin || in.op == lanes.Cos:
			key := angle{n.Args[0], p.passOf[n]}
			if i, paired := waiting[key]; paired {
				outs := []*expr.Node{pass.tiled[i].outs[0], n}
				if in.op == lanes.Sin {
					slices.Reverse(outs)
				}
				pass.tiled[i] = instruction{op: lanes.SinCos, outs: outs, ins: in.ins}
				continue
			}
			waiting[key] = len(pass.tiled)
			fallthrough
		default:
			pass.tiled = append(pass.tiled, in)
		}
	}
}

func (p *Plan) instructionFor(n *expr.Node, absorbed map[*expr.Node]bool) instruction {
	in := instruction{op: expr.NoKernel, outs: []*expr.Node{n}, ins: n.Args}
	private := func(m *expr.Node, kind expr.Kind) bool {
		return m.Kind == kind && p.uses[m] == 1 && !p.kept[m] &&
			p.variation(m)&WithNode == p.variation(n)&WithNode
	}
	fuse := func(op lanes.Op, ins []*expr.Node, parts ...*expr.Node) instruction {
		for _, part := range parts {
			absorbed[part] = true
		}
		return instruction{op: op, outs: in.outs, ins: ins}
	}
	switch n.Kind {
	case expr.Applied:
		in.op = n.Function.Op
		in.composed = composedFunctions[n.Function.Name]
	case expr.Quotient:
		in.op = lanes.Div
	case expr.Product:
		in.op = lanes.Mul
		c := n.Args[0]
		sum := n.Args[1]
		if c.Kind == expr.Constant && private(sum, expr.Sum) &&
			!private(sum.Args[0], expr.Product) && !private(sum.Args[1], expr.Product) {
			return fuse(lanes.ScaledSum, []*expr.Node{c, sum.Args[0], sum.Args[1]}, sum)
		}
	case expr.Sum:
		in.op = lanes.Add
		a, b := n.Args[0], n.Args[1]
		if !private(a, expr.Product) {
			a, b = b, a
		}
		switch {
		case !private(a, expr.Product):
		case private(b, expr.Product):
			return fuse(lanes.Dot2, slices.Concat(a.Args, b.Args), a, b)
		case private(b, expr.Sum) && private(b.Args[0], expr.Product):
			ins := slices.Concat(a.Args, b.Args[0].Args, b.Args[1:])
			return fuse(lanes.Dot2Add, ins, a, b, b.Args[0])
		case private(b, expr.Sum) && private(b.Args[1], expr.Product):
			ins := slices.Concat(a.Args, b.Args[1].Args, b.Args[:1])
			return fuse(lanes.Dot2Add, ins, a, b, b.Args[1])
		default:
			return fuse(lanes.MulAdd, append(slices.Clone(a.Args), b), a)
		}
	}
	return in
}

// Fields counts the whole fields that a Machine of this plan allocates.
func (p *Plan) Fields() (count int) {
	for n := range p.kept {
		if !isLeaf(n) && p.variation(n)&WithNode != 0 {
			count++
		}
	}
	return count - len(p.overwrites) - len(p.placeOf) + p.Pooled
}
