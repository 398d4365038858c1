package formula

import (
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

type function struct {
	// fewest and most bound the number of arguments.
	fewest, most int
	build        func(p *parser, a []*expr.Node) *expr.Node
}

const anyNumber = math.MaxInt

// reservedFunctions cannot name a parameter. The list is closed: a released problem may have a
// parameter with any other name, which then hides the function.
var reservedFunctions = strings.Fields(`
	sin cos tan exp log ln log2 log10 sqrt abs fabs sign sgn sinh cosh tanh sech erf
	asin acos atan atan2 arcsin arccos arctan arctan2 floor ceil mod hypot pow power
	min max minimum maximum where`)

// jumping lists the functions that turn an error of rounding into one of size 1.
var jumping = strings.Fields("floor ceil mod sign heaviside")

var aliases = map[string]string{
	"ln": "log", "arctan": "atan", "arctan2": "atan2", "arcsin": "asin", "arccos": "acos",
	"fabs": "abs", "power": "pow", "minimum": "min", "maximum": "max", "sgn": "sign",
	"ifelse": "where", "clamp": "clip",
}

var functions = map[string]function{
	"sign": unary((*expr.Graph).Sign),
	"cosh": unary((*expr.Graph).Cosh),
	"sech": unary(func(g *expr.Graph, x *expr.Node) *expr.Node {
		return g.Div(g.Const(1), g.Cosh(x))
	}),
	"tan": unary(func(g *expr.Graph, x *expr.Node) *expr.Node {
		return g.Div(g.Apply("sin", x), g.Apply("cos", x))
	}),
	"cot": unary(func(g *expr.Graph, x *expr.Node) *expr.Node {
		return g.Div(g.Apply("cos", x), g.Apply("sin", x))
	}),
	"sec":  reciprocalOf("cos"),
	"csc":  reciprocalOf("sin"),
	"coth": reciprocalOf("tanh"),
	"acos": unary(func(g *expr.Graph, x *expr.Node) *expr.Node {
		return g.Sub(g.Const(math.Pi/2), g.Apply("asin", x))
	}),
	"ceil": unary(func(g *expr.Graph, x *expr.Node) *expr.Node {
		return g.Scale(-1, g.Apply("floor", g.Scale(-1, x)))
	}),
	"log2":      {1, 1, logarithmTo(2, math.Ln2)},
	"log10":     {1, 1, logarithmTo(10, math.Ln10)},
	"mod":       {2, 2, (*parser).mod},
	"hypot":     {2, anyNumber, (*parser).hypot},
	"heaviside": {1, 2, (*parser).heaviside},
	"near":      {2, 3, (*parser).near},
	"isclose":   {2, 2, (*parser).near},
	"atan2":     applied("atan2", 2),
	"where":     applied("where", 3),
	"min":       variadic("min"),
	"max":       variadic("max"),
	"pow": {2, 2, func(p *parser, a []*expr.Node) *expr.Node {
		return p.whole(p.graph.Pow(a[0], a[1]))
	}},
	"clip": {3, 3, func(p *parser, a []*expr.Node) *expr.Node {
		return p.graph.Apply("min", p.graph.Apply("max", a[0], a[1]), a[2])
	}},
}

func init() {
	const ofTheGraph = "sin cos exp log tanh sqrt abs floor sinh atan asin erf"
	for _, name := range strings.Fields(ofTheGraph) {
		functions[name] = applied(name, 1)
	}
}

// functionNamed returns the key in functions for a name in any letter case, or for its alias.
func functionNamed(name string) (key string, ok bool) {
	key = strings.ToLower(name)
	if original, isAlias := aliases[key]; isAlias {
		key = original
	}
	_, ok = functions[key]
	return key, ok
}

func isReservedFunction(name string) bool {
	return slices.Contains(reservedFunctions, strings.ToLower(name))
}

func applied(name string, arity int) function {
	build := func(p *parser, a []*expr.Node) *expr.Node { return p.graph.Apply(name, a...) }
	return function{arity, arity, build}
}

func unary(f func(*expr.Graph, *expr.Node) *expr.Node) function {
	return function{1, 1, func(p *parser, a []*expr.Node) *expr.Node { return f(p.graph, a[0]) }}
}

func reciprocalOf(name string) function {
	return unary(func(g *expr.Graph, x *expr.Node) *expr.Node {
		return g.Div(g.Const(1), g.Apply(name, x))
	})
}

// variadic extends a function of two arguments to more.
func variadic(name string) function {
	return function{2, anyNumber, func(p *parser, a []*expr.Node) *expr.Node {
		result := a[0]
		for _, next := range a[1:] {
			result = p.graph.Apply(name, result, next)
		}
		return result
	}}
}

func (p *parser) hypot(a []*expr.Node) *expr.Node {
	g := p.graph
	squares := g.Mul(a[0], a[0])
	for _, next := range a[1:] {
		squares = g.Add(squares, g.Mul(next, next))
	}
	return g.Apply("sqrt", squares)
}

// heaviside is ½ at 0, as in MATLAB and SymPy, or else its second argument, as in NumPy.
func (p *parser) heaviside(a []*expr.Node) *expr.Node {
	g := p.graph
	atZero := g.Const(0.5)
	if len(a) == 2 {
		atZero = a[1]
	}
	return g.Apply("where", a[0], g.Apply("less", g.Const(0), a[0]), atZero)
}
