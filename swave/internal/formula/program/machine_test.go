package program_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// mirror is a Whole operation that reverses the nodes.
type mirror struct{ _ int }

func (*mirror) NewWhole(any) func(out []lanes.Row, args [][]lanes.Row) {
	return func(out []lanes.Row, args [][]lanes.Row) {
		for node := range out {
			out[node] = args[0][len(out)-1-node]
		}
	}
}

// pair is an expression, and plain Go that computes it at a node.
type pair struct {
	node  *expr.Node
	value func(node, lane int) float64
}

// combine joins two pairs by a random operation that keeps values moderate.
func combine(g *expr.Graph, random *rand.Rand, a, b pair) pair {
	made := func(n *expr.Node, f func(x, y float64) float64) pair {
		return pair{n, func(node, lane int) float64 {
			return f(a.value(node, lane), b.value(node, lane))
		}}
	}
	x, y := a.node, b.node
	switch random.IntN(7) {
	case 0:
		return made(g.Scale(0.5, g.Add(x, y)), func(x, y float64) float64 { return (x + y) / 2 })
	case 1:
		return made(g.Mul(x, y), func(x, y float64) float64 { return x * y })
	case 2:
		return made(g.Sub(g.Scale(0.3, x), y), func(x, y float64) float64 { return 0.3*x - y })
	case 3:
		n := g.Mul(g.Apply("sin", x), g.Apply("cos", y))
		return made(n, func(x, y float64) float64 { return math.Sin(x) * math.Cos(y) })
	case 4:
		return made(g.Apply("atan", g.Apply("max", x, y)), func(x, y float64) float64 {
			return math.Atan(max(x, y))
		})
	case 5:
		first := g.Apply("exp", g.Add(g.Const(709), x))
		n := g.Div(first, g.Add(first, g.Apply("exp", g.Add(g.Const(709), y))))
		return made(n, func(x, y float64) float64 { return 1 / (1 + math.Exp(y-x)) })
	}
	return pair{g.Opaque(&mirror{}, x), func(node, lane int) float64 {
		return a.value(nodes-1-node, lane)
	}}
}

// nodes makes three tiles, the last of them short.
const nodes = 100

func TestRandomProgramsAgreeWithPlainGo(t *testing.T) {
	variations := []program.Variation{
		0, program.WithNode, program.WithStep, program.WithNode | program.WithStep,
	}
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 7))
		g := expr.NewGraph()
		inputs := map[*expr.Node]*lanes.Operand{}
		varies := map[*expr.Node]program.Variation{}
		var pairs []pair
		for i, variation := range variations {
			variable := g.Var("abcd"[i : i+1])
			operand := lanes.Uniform(lanes.Row{})
			if variation&program.WithNode != 0 {
				operand = lanes.Field(lanes.NewField(nodes))
			}
			inputs[variable] = operand
			varies[variable] = variation
			fill(random, operand)
			pairs = append(pairs, pair{variable, func(node, lane int) float64 {
				return operand.At(0, node)[lane]
			}})
		}
		for range 12 {
			a := pairs[random.IntN(len(pairs))]
			b := pairs[random.IntN(len(pairs))]
			pairs = append(pairs, combine(g, random, a, b))
		}
		pairs = pairs[len(pairs)-3:]
		outputs := []*expr.Node{pairs[0].node, pairs[1].node, pairs[2].node}
		plan := program.Compile(outputs, func(n *expr.Node) program.Variation { return varies[n] })
		input := func(n *expr.Node) *lanes.Operand { return inputs[n] }
		machine := plan.NewMachine(nodes, input, nil)
		machine.Prepare()
		for run := range 2 {
			if run == 1 {
				machine.Compile()
			}
			fill(random, inputs[g.Var("c")])
			fill(random, inputs[g.Var("d")])
			machine.Run()
			for i, p := range pairs {
				for node := range nodes {
					lane := node % lanes.Width
					got := machine.Output(i).At(0, node)[lane]
					want := p.value(node, lane)
					if !(math.Abs(got-want) <= 1e-10*(1+math.Abs(want))) {
						t.Fatalf("seed %d, output %d, node %d: got %v, want %v",
							seed, i, node, got, want)
					}
				}
			}
		}
	}
}

func fill(random *rand.Rand, operand *lanes.Operand) {
	for i := range operand.Rows {
		for lane := range lanes.Width {
			operand.Rows[i][lane] = 4*random.Float64() - 2
		}
	}
}

func TestOnlyAnInfiniteDerivativeIsReplacedAndRunsDoNotAllocate(t *testing.T) {
	for text, want := range map[string]bool{
		"sqrt(abs(u))": true, "abs(u)^1.5": false, "exp(1000*u+800)/(1+exp(1000*u+800))": false,
	} {
		b := newBench()
		slope := b.Apply("finite", b.partial(b.parse(t, text), "u"))
		plan := program.Compile([]*expr.Node{slope}, func(*expr.Node) program.Variation {
			return program.WithNode | program.WithStep
		})
		zeros := lanes.Field(lanes.NewField(nodes))
		machine := plan.NewMachine(nodes, func(*expr.Node) *lanes.Operand { return zeros }, nil)
		machine.Prepare()
		machine.Compile()
		if allocations := testing.AllocsPerRun(3, machine.Run); allocations > 0 {
			t.Errorf("%s: a run allocates %v times", text, allocations)
		}
		if got := machine.Output(0).At(0, 50)[3]; math.Abs(got) > 1e-9 || machine.Replaced != want {
			t.Errorf("%s: the slope is %v and Replaced is %v", text, got, machine.Replaced)
		}
	}
}

func TestOverwritingSpentVariablesChangesNoBit(t *testing.T) {
	everywhere := func(*expr.Node) program.Variation { return program.WithNode | program.WithStep }
	saved := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 8))
		g := expr.NewGraph()
		variables := []*expr.Node{g.Var("a"), g.Var("b"), g.Var("c")}
		var pairs []pair
		for _, variable := range variables {
			pairs = append(pairs, pair{node: variable})
		}
		for range 10 {
			a := pairs[random.IntN(len(pairs))]
			pairs = append(pairs, combine(g, random, a, pairs[random.IntN(len(pairs))]))
		}
		outputs := []*expr.Node{pairs[12].node, pairs[11].node, pairs[random.IntN(11)].node}
		run := func(plan *program.Plan) (values []lanes.Row) {
			machine := plan.NewMachine(nodes, func(n *expr.Node) *lanes.Operand {
				operand := lanes.Field(lanes.NewField(nodes))
				fill(rand.New(rand.NewPCG(seed, uint64(n.Name[0]))), operand)
				return operand
			}, nil)
			machine.Prepare()
			if seed%2 == 0 {
				machine.Compile()
			}
			machine.Run()
			for i := range outputs {
				values = append(values, machine.Output(i).Rows...)
			}
			return values
		}
		apart := program.Compile(outputs, everywhere)
		inPlace := program.Compile(outputs, everywhere, variables...)
		if !slices.Equal(run(inPlace), run(apart)) {
			t.Fatalf("seed %d: the outputs differ", seed)
		}
		saved += apart.Fields() - inPlace.Fields()
	}
	if saved < 300 {
		t.Errorf("300 programs saved only %d fields", saved)
	}
}
