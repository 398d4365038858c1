package expr

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// NoKernel is the Op of a function that no single kernel computes.
const NoKernel lanes.Op = -1

type Function struct {
	Name   string
	Arity  int
	Op     lanes.Op
	Scalar func(a, b, c float64) float64
	// chainRule differentiates the node f(args), given the derivatives d of the arguments.
	chainRule func(g *Graph, f *Node, d []*Node) *Node
	// image bounds the values, given bounds on the arguments.
	image func(args []interval) interval
}

var functions = map[string]*Function{}

// define adds a function of one argument; slope gives f′ from x and f(x).
func define(
	name string, op lanes.Op, scalar func(float64) float64, image func([]interval) interval,
	slope func(g *Graph, x, f *Node) *Node,
) {
	functions[name] = &Function{
		Name: name, Arity: 1, Op: op, image: image,
		Scalar: func(a, _, _ float64) float64 { return scalar(a) },
		chainRule: func(g *Graph, f *Node, d []*Node) *Node {
			return g.Mul(slope(g, f.Args[0], f), d[0])
		},
	}
}

func init() {
	// square is 1 + sign·x².
	square := func(g *Graph, x *Node, sign float64) *Node {
		return g.Add(g.Const(1), g.Scale(sign, g.Mul(x, x)))
	}
	over := func(g *Graph, c float64, x *Node) *Node { return g.Div(g.Const(c), x) }
	flat := func(g *Graph, _, _ *Node) *Node { return g.Const(0) }
	inf := math.Inf(1)

	define("sin", lanes.Sin, math.Sin, within(-1, 1),
		func(g *Graph, x, _ *Node) *Node { return g.Apply("cos", x) })
	define("cos", lanes.Cos, math.Cos, within(-1, 1),
		func(g *Graph, x, _ *Node) *Node { return g.Scale(-1, g.Apply("sin", x)) })
	define("exp", lanes.Exp, math.Exp, rising(math.Exp, -inf, inf),
		func(_ *Graph, _, f *Node) *Node { return f })
	define("log", lanes.Log, lanes.Logarithm,
		rising(lanes.Logarithm, math.SmallestNonzeroFloat64, inf),
		func(g *Graph, x, _ *Node) *Node { return over(g, 1, x) })
	define("tanh", lanes.Tanh, math.Tanh, within(-1, 1),
		func(g *Graph, _, f *Node) *Node { return square(g, f, -1) })
	define("sqrt", lanes.Sqrt, math.Sqrt, rising(math.Sqrt, 0, inf),
		func(g *Graph, _, f *Node) *Node { return over(g, 0.5, f) })
	define("abs", lanes.Abs, math.Abs, within(0, inf),
		func(g *Graph, x, _ *Node) *Node { return g.Sign(x) })
	define("finite", lanes.FiniteOrZero, finiteOrZero, within(-inf, inf), flat)
	define("floor", NoKernel, math.Floor, rising(math.Floor, -inf, inf), flat)
	define("sinh", NoKernel, math.Sinh, rising(math.Sinh, -inf, inf),
		func(g *Graph, x, _ *Node) *Node { return g.Cosh(x) })
	define("atan", NoKernel, math.Atan, rising(math.Atan, -inf, inf),
		func(g *Graph, x, _ *Node) *Node { return over(g, 1, square(g, x, 1)) })
	define("asin", NoKernel, math.Asin, rising(math.Asin, -1, 1), func(g *Graph, x, _ *Node) *Node {
		return over(g, 1, g.Apply("sqrt", square(g, x, -1)))
	})
	define("erf", NoKernel, math.Erf, within(-1, 1), func(g *Graph, x, _ *Node) *Node {
		return g.Scale(2/math.SqrtPi, g.Apply("exp", g.Scale(-1, g.Mul(x, x))))
	})

	for _, f := range []*Function{
		{"less", 2, lanes.Less, func(a, b, _ float64) float64 { return lanes.IsLess(a, b) },
			func(g *Graph, _ *Node, _ []*Node) *Node { return g.Const(0) }, within(0, 1)},
		{"where", 3, lanes.Select, lanes.Choose,
			func(g *Graph, f *Node, d []*Node) *Node {
				return g.Apply("branch", f.Args[0], d[1], d[2])
			},
			func(args []interval) interval { return hull(args[1:]) }},
		{"min", 2, lanes.Min, func(a, b, _ float64) float64 { return min(a, b) },
			func(g *Graph, f *Node, d []*Node) *Node {
				return g.Apply("branch", g.Apply("less", f.Args[0], f.Args[1]), d[0], d[1])
			}, hull},
		{"max", 2, lanes.Max, func(a, b, _ float64) float64 { return max(a, b) },
			func(g *Graph, f *Node, d []*Node) *Node {
				return g.Apply("branch", g.Apply("less", f.Args[0], f.Args[1]), d[1], d[0])
			}, hull},
		{"atan2", 2, NoKernel, func(a, b, _ float64) float64 { return math.Atan2(a, b) },
			func(g *Graph, f *Node, d []*Node) *Node {
				y, x := f.Args[0], f.Args[1]
				return g.Div(g.Sub(g.Mul(x, d[0]), g.Mul(y, d[1])), g.Add(g.Mul(x, x), g.Mul(y, y)))
			}, within(-math.Pi, math.Pi)},
		{"pow", 2, NoKernel, func(a, b, _ float64) float64 { return lanes.Power(a, b) },
			func(g *Graph, f *Node, d []*Node) *Node {
				base := f.Args[0]
				exponent := f.Args[1]
				lowered := g.Pow(base, g.Sub(exponent, g.Const(1)))
				throughBase := g.Mul(g.Mul(exponent, lowered), d[0])
				throughExponent := g.Mul(g.Mul(f, g.Apply("log", base)), d[1])
				return g.Add(throughBase, throughExponent)
			}, func([]interval) interval { return undefined }},
	} {
		functions[f.Name] = f
	}
	// A branch is the where of a derivative. Its slopes 0 and 1 must not pass for a condition.
	branch := *functions["where"]
	branch.Name = "branch"
	functions["branch"] = &branch
}

func finiteOrZero(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

func (g *Graph) Sign(x *Node) *Node {
	return g.Sub(g.Apply("less", g.Const(0), x), g.Apply("less", x, g.Const(0)))
}

func (g *Graph) Cosh(x *Node) *Node {
	return g.Scale(0.5, g.Add(g.Apply("exp", x), g.Apply("exp", g.Scale(-1, x))))
}
