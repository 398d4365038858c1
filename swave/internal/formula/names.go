package formula

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/expr"
	"github.com/stochwave/stochwave/swave/internal/spelling"
)

type function struct {
	arity int
	build func(g *expr.Graph, a []*expr.Node) *expr.Node
}

var functions = map[string]function{
	"pow":  {2, func(g *expr.Graph, a []*expr.Node) *expr.Node { return g.Pow(a[0], a[1]) }},
	"sign": {1, func(g *expr.Graph, a []*expr.Node) *expr.Node { return g.Sign(a[0]) }},
	"cosh": {1, func(g *expr.Graph, a []*expr.Node) *expr.Node { return g.Cosh(a[0]) }},
	"sech": {1, func(g *expr.Graph, a []*expr.Node) *expr.Node { return g.Div(g.Const(1), g.Cosh(a[0])) }},
	"tan": {1, func(g *expr.Graph, a []*expr.Node) *expr.Node {
		return g.Div(g.Apply("sin", a[0]), g.Apply("cos", a[0]))
	}},
	"acos": {1, func(g *expr.Graph, a []*expr.Node) *expr.Node {
		return g.Sub(g.Const(math.Pi/2), g.Apply("asin", a[0]))
	}},
	"log2":  {1, func(g *expr.Graph, a []*expr.Node) *expr.Node { return g.Div(g.Apply("log", a[0]), g.Const(math.Ln2)) }},
	"log10": {1, func(g *expr.Graph, a []*expr.Node) *expr.Node { return g.Div(g.Apply("log", a[0]), g.Const(math.Ln10)) }},
	"ceil": {1, func(g *expr.Graph, a []*expr.Node) *expr.Node {
		return g.Scale(-1, g.Apply("floor", g.Scale(-1, a[0])))
	}},
	"mod": {2, func(g *expr.Graph, a []*expr.Node) *expr.Node {
		return g.Sub(a[0], g.Mul(a[1], g.Apply("floor", g.Div(a[0], a[1]))))
	}},
	"hypot": {2, func(g *expr.Graph, a []*expr.Node) *expr.Node {
		return g.Apply("sqrt", g.Add(g.Mul(a[0], a[0]), g.Mul(a[1], a[1])))
	}},
}

func init() {
	for _, name := range strings.Fields("sin cos exp log tanh sqrt abs floor sinh atan asin erf min max atan2 where") {
		functions[name] = function{expr.Arity(name), func(g *expr.Graph, a []*expr.Node) *expr.Node { return g.Apply(name, a...) }}
	}
	for alias, name := range map[string]string{
		"ln": "log", "arctan": "atan", "arctan2": "atan2", "arcsin": "asin", "arccos": "acos",
		"fabs": "abs", "power": "pow", "minimum": "min", "maximum": "max", "sgn": "sign",
	} {
		functions[alias] = functions[name]
	}
}

var constants = map[string]float64{"pi": math.Pi, "e": math.E}

// IsFreeName reports whether a parameter may have this name.
func IsFreeName(name string) bool {
	graph := expr.NewGraph()
	_, isFunction := functions[strings.ToLower(name)]
	node, err := Parse(graph, name, Scope{Names: map[string]*expr.Node{name: graph.Var(name)}})
	return err == nil && node == graph.Var(name) && !isFunction && name != "pi"
}

func (p *parser) named(name token) *expr.Node {
	if node, ok := p.scope.Names[name.text]; ok {
		return node
	}
	if reason, barred := p.scope.Barred[name.text]; barred {
		p.fail(name.start, "%s cannot appear here: %s", name.text, reason)
	}
	lower := strings.ToLower(name.text)
	if value, ok := constants[lower]; ok {
		return p.graph.Const(value)
	}
	if f, ok := functions[lower]; ok {
		return p.finite(name.start, f.build(p.graph, p.arguments(lower, f.arity)))
	}
	// A name before a bracket is more likely a function, and any other a variable.
	variables, callable := slices.Sorted(maps.Keys(p.scope.Names)), slices.Sorted(maps.Keys(functions))
	known := slices.Concat(variables, []string{"pi"}, callable)
	if p.sees("(") {
		known = slices.Concat(callable, variables)
	}
	for _, first := range variables {
		if rest, ok := strings.CutPrefix(name.text, first); ok && p.scope.Names[rest] != nil {
			p.fail(name.start, "%s is unknown; for a product write %s*%s", name.text, first, rest)
		}
	}
	p.fail(name.start, "%s is unknown; did you mean %s?", name.text, spelling.Nearest(name.text, known))
	return nil
}

func (p *parser) arguments(name string, arity int) []*expr.Node {
	if !p.accept("(") {
		example := name + "(u)"
		switch p.ahead.kind {
		case nameToken, numberToken:
			example = name + "(" + p.ahead.text + ")"
		case superscriptToken:
			example += "^" + superscripts.Replace(p.ahead.text)
		}
		p.fail(p.ahead.start, "%s needs brackets round its argument; write %s", name, example)
	}
	args := []*expr.Node{p.bracketed()}
	for len(args) < arity {
		if !p.accept(",") {
			if p.sees(")") {
				p.fail(p.ahead.start, "%s takes %d arguments; add the rest after a comma", name, arity)
			}
			p.unexpected(")")
		}
		args = append(args, p.bracketed())
	}
	if p.sees(",") && p.decimalComma() == "" {
		p.fail(p.ahead.start, "%s takes only %d; remove the further arguments", name, arity)
	}
	p.close(")")
	return args
}
