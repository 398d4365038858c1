package formula

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// A mesher may put a node of the side x = 0 at x = 1e-14. So the sides of a comparison count as
// equal where moving the point by the mesh's rounding could make them so. That is built in only
// where it changes a value, so that all other formulas keep their bits and their speed.

// Places are the points at which a formula is to be evaluated.
type Places struct {
	// Coordinates holds the values of x, y and z under their names.
	Coordinates map[string][]float64
	// Rounding is how far each may be from the one that was meant.
	Rounding float64
}

func (at *Places) evaluate(g *expr.Graph, n *expr.Node) []float64 {
	variables := map[*expr.Node][]float64{}
	for name, values := range at.Coordinates {
		variables[g.Var(name)] = values
	}
	return program.Evaluate(n, len(at.Coordinates["x"]), variables)
}

// differ reports whether two functions of the place do so by more than rounding.
func (at *Places) differ(g *expr.Graph, a, b *expr.Node) bool {
	first, second := at.evaluate(g, a), at.evaluate(g, b)
	size := magnitude.LargestFinite(first)
	return !slices.EqualFunc(first, second, func(a, b float64) bool {
		return cmp.Compare(a, b) == 0 || math.Abs(a-b) <= 1e-9*size
	})
}

func isOfPlace(n *expr.Node) bool {
	return !n.Contains(func(n *expr.Node) bool {
		return n.Kind == expr.Variable && n.Name != "x" && n.Name != "y" && n.Name != "z"
	})
}

// allowForRounding returns the formula as it was read, unless rounding decides a value of it.
func (p *parser) allowForRounding(asRead *expr.Node) (*expr.Node, error) {
	places := p.scope.Places()
	text := string(p.text)
	// The trial has a graph of its own, as the age of nodes orders the operations.
	g := expr.NewGraph()
	scope := p.scope
	scope.Names = map[string]*expr.Node{}
	for name, node := range p.scope.Names {
		scope.Names[name] = g.Var(name)
		if node.Kind == expr.Constant {
			scope.Names[name] = g.Const(node.Value)
		}
	}
	trial := newParser(g, text, scope)
	trial.places = &places
	tolerant, err := trial.read()
	if err != nil || !trial.tied {
		return asRead, nil //nolint:nilerr // the formula is sound in its own graph
	}
	plain, _ := newParser(g, text, scope).read()
	if isOfPlace(plain) && !places.differ(g, plain, tolerant) {
		return asRead, nil
	}
	p.graph.Log.TiedPlaces = true
	final := newParser(p.graph, text, p.scope)
	final.places = &places
	return final.read()
}

func (p *parser) compare(left *expr.Node, symbol string, right *expr.Node) *expr.Node {
	g := p.graph
	below := g.Apply("less", left, right)
	above := g.Apply("less", right, left)
	exact := p.relation(symbol, below, above, g.Add(below, above))
	if p.scope.Places == nil || exact.Kind == expr.Constant || !isOfPlace(exact) {
		return exact
	}
	p.comparesPlaces = true
	if p.places == nil {
		return exact
	}
	gap := g.Sub(left, right)
	slope := g.Const(0)
	for _, name := range slices.Sorted(maps.Keys(p.places.Coordinates)) {
		slope = g.Add(slope, g.Apply("abs", g.Derivative(gap, g.Var(name))))
	}
	margin := g.Apply("finite", g.Scale(p.places.Rounding, slope))
	if symbol != "==" && symbol != "!=" {
		margin = p.written.limit(g, margin, g.Add(g.Apply("abs", left), g.Apply("abs", right)))
	}
	tolerant := p.relation(symbol, g.Apply("less", gap, g.Scale(-1, margin)),
		g.Apply("less", margin, gap), g.Apply("less", margin, g.Apply("abs", gap)))
	if !p.places.differ(g, exact, tolerant) {
		return exact
	}
	p.tied = true
	return tolerant
}

// precision says how finely the numbers of a comparison are written. One such as x < 1e-12 or
// x > 1 − 1e-12 allows for rounding itself, and the margin must not swallow that.
// The zero value is that of no numbers.
type precision struct {
	// absolute is the inverse of the least constant term. relative is the largest ratio of a number
	// to its last digit, or to a constant that is added to it.
	absolute, relative float64
}

func (w *precision) include(other precision) {
	w.absolute = max(w.absolute, other.absolute)
	w.relative = max(w.relative, other.relative)
}

func (w *precision) addNumber(value float64) {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(value), 'e', -1, 64), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	w.include(precision{relative: math.Pow10(len(decimals) + 1)})
}

func (w *precision) addTerm(term, before *expr.Node) {
	if term.Kind != expr.Constant || term.Is(0) {
		return
	}
	size := math.Abs(term.Value)
	w.include(precision{absolute: 1 / size})
	if before != nil && before.Kind == expr.Constant && !before.Is(0) {
		ratio := size / math.Abs(before.Value)
		w.include(precision{relative: max(ratio, 1/ratio)})
	}
}

// limit keeps a margin well below what the numbers tell apart, between sides of that size.
func (w *precision) limit(g *expr.Graph, margin, size *expr.Node) *expr.Node {
	const share, ordinary = 0.01, 1e6
	if w.absolute > 0 {
		margin = g.Apply("min", margin, g.Const(share/w.absolute))
	}
	if w.relative > ordinary {
		margin = g.Apply("min", margin, g.Scale(share/w.relative, size))
	}
	return margin
}
