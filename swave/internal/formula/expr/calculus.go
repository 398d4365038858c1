package expr

import (
	"math"
	"slices"
)

// Derivative differentiates n, which must not be opaque, with respect to a variable.
func (g *Graph) Derivative(n, variable *Node) *Node {
	moves := g.motion(variable)
	return Fold(n, func(n *Node, d []*Node) *Node {
		switch {
		case n == variable:
			return g.Const(1)
		case !slices.ContainsFunc(d, func(m *Node) bool { return !m.Is(0) }):
			return g.Const(0)
		case n.Kind == Sum:
			return g.Add(d[0], d[1])
		case n.Kind == Product:
			return g.Add(g.Mul(d[0], n.Args[1]), g.Mul(n.Args[0], d[1]))
		case n.Kind == Quotient:
			return g.Div(g.Sub(d[0], g.Mul(n, d[1])), n.Args[1])
		case n.Kind == Limit:
			return d[0]
		case n.is("sqrt"), n.is("log"):
			// The slope is infinite at 0, which is of no account where the argument rests there.
			slope := n.Function.chainRule(g, n, []*Node{g.Const(1)})
			if !moves(n.Args[0]).Is(1) && !DefinedEverywhere(slope) {
				slope = g.Apply("branch", moves(n.Args[0]), slope, g.Const(0))
			}
			return g.Mul(slope, d[0])
		}
		return n.Function.chainRule(g, n, d)
	})
}

// NotPolynomial is the Degree of an expression that is no polynomial in the chosen nodes.
const NotPolynomial = 1 << 20

// Degree bounds the degree of n in the nodes that count.
// An Opaque node is taken to be linear in its arguments if linear says so.
func Degree(n *Node, counts, linear func(*Node) bool) int {
	return Fold(n, func(n *Node, args []int) int {
		switch highest := slices.Max(append(args, 0)); {
		case counts(n):
			return 1
		case n.Kind == Product:
			return min(args[0]+args[1], NotPolynomial)
		case highest == 0,
			n.Kind == Sum,
			n.Kind == Quotient && args[1] == 0,
			n.Kind == Opaque && linear(n):
			return highest
		}
		return NotPolynomial
	})
}

// interval holds all values of an expression. Ends that are NaN mean that it may be undefined.
type interval struct{ low, high float64 }

var (
	undefined  = interval{math.NaN(), math.NaN()}
	everything = interval{math.Inf(-1), math.Inf(1)}
)

func (s interval) defined() bool { return s.low <= s.high }

func within(low, high float64) func([]interval) interval {
	return func([]interval) interval { return interval{low, high} }
}

// rising is the image of an increasing function with the given domain.
func rising(f func(float64) float64, low, high float64) func([]interval) interval {
	return func(args []interval) interval {
		if args[0].low < low || args[0].high > high {
			return undefined
		}
		return interval{f(args[0].low), f(args[0].high)}
	}
}

func hull(args []interval) interval {
	return interval{min(args[0].low, args[1].low), max(args[0].high, args[1].high)}
}

func (s interval) times(t interval) interval {
	product := func(a, b float64) float64 {
		if a == 0 || b == 0 {
			return 0
		}
		return a * b
	}
	a := product(s.low, t.low)
	b := product(s.low, t.high)
	c := product(s.high, t.low)
	d := product(s.high, t.high)
	return interval{min(a, b, c, d), max(a, b, c, d)}
}

// DefinedEverywhere reports whether interval arithmetic shows n to have a value
// for all real variables.
func DefinedEverywhere(n *Node) bool { return Fold(n, image).defined() }

// image bounds the values of a node, given bounds on its arguments.
func image(n *Node, args []interval) interval {
	if slices.ContainsFunc(args, func(s interval) bool { return !s.defined() }) {
		return undefined
	}
	switch n.Kind {
	case Constant:
		return interval{n.Value, n.Value}
	case Variable:
		return everything
	case Sum:
		return interval{args[0].low + args[1].low, args[0].high + args[1].high}
	case Product:
		product := args[0].times(args[1])
		if n.Args[0] == n.Args[1] {
			product.low = max(product.low, 0)
		}
		return product
	case Quotient:
		if args[1].low > 0 || args[1].high < 0 {
			return args[0].times(interval{1 / args[1].high, 1 / args[1].low})
		}
	case Applied:
		return n.Function.image(args)
	}
	return undefined
}
