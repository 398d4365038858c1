// Package formula reads formulas as people write them in Python, MATLAB and print.
package formula

import (
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/stochwave/stochwave/swave/internal/expr"
)

// Limits on a formula.
const (
	MaxLength = 50_000
	MaxDepth  = 200
)

// Scope gives the names that a formula may use.
type Scope struct {
	Names map[string]*expr.Node
	// Barred says why a name that is known elsewhere cannot be used here.
	Barred map[string]string
}

// Error is a fault at a place in a formula.
type Error struct {
	Text    []rune
	Place   int
	Message string
}

func (e *Error) Error() string {
	const context = 50
	from, to := max(0, e.Place-context), min(len(e.Text), e.Place+context)
	line := strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, string(e.Text[from:to]))
	return fmt.Sprintf("%s\n    %s\n    %s^", e.Message, line, strings.Repeat(" ", e.Place-from))
}

type parser struct {
	graph           *expr.Graph
	scope           Scope
	text            []rune
	previous, ahead token
	depth, openBars int
}

// Parse adds a formula to the graph.
func Parse(graph *expr.Graph, text string, scope Scope) (node *expr.Node, err error) {
	if len(text) > MaxLength {
		return nil, fmt.Errorf("the formula has %d bytes and the limit is %d; shorten it, or write a Go function", len(text), MaxLength)
	}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			node, err = nil, fault
		default:
			panic(fault)
		}
	}()
	p := &parser{graph: graph, scope: scope, text: []rune(text)}
	p.advance()
	node = p.disjunction()
	if p.ahead.kind != endToken {
		p.unexpected("")
	}
	return node, nil
}

// Number evaluates a constant formula such as 2^-7.
func Number(text string) (float64, error) {
	node, err := Parse(expr.NewGraph(), text, Scope{})
	if err != nil {
		return 0, err
	}
	return node.Value, nil
}

// fail unwinds to Parse.
func (p *parser) fail(place int, format string, args ...any) {
	panic(&Error{p.text, place, fmt.Sprintf(format, args...)})
}

func (p *parser) advance() token {
	p.previous, p.ahead = p.ahead, p.scan(p.ahead.end)
	return p.previous
}

func (p *parser) sees(symbol string) bool {
	return p.ahead.kind == symbolToken && p.ahead.text == symbol
}

func (p *parser) accept(symbol string) bool {
	found := p.sees(symbol)
	if found {
		p.advance()
	}
	return found
}

// finite refuses a constant part, such as 1/0, that has no value.
func (p *parser) finite(place int, n *expr.Node) *expr.Node {
	factor := n
	if n.Kind == expr.Product {
		factor = n.Args[0]
	}
	if math.IsNaN(factor.Value) || math.IsInf(factor.Value, 0) || n.Kind == expr.Quotient && n.Args[1].Is(0) {
		p.fail(place, "this part has no finite value; check for a division by zero, a root or logarithm of a negative number, or overflow")
	}
	return n
}

func (p *parser) not(n *expr.Node) *expr.Node { return p.graph.Sub(p.graph.Const(1), n) }

func (p *parser) truth(n *expr.Node) *expr.Node {
	return p.graph.Apply("where", n, p.graph.Const(1), p.graph.Const(0))
}

func (p *parser) disjunction() *expr.Node {
	left := p.conjunction()
	for p.sees("or") || p.openBars == 0 && p.sees("|") {
		if bar := p.advance(); p.sees("|") && p.ahead.start == bar.end {
			p.advance()
		}
		left = p.graph.Apply("max", p.truth(left), p.truth(p.conjunction()))
	}
	return left
}

func (p *parser) conjunction() *expr.Node {
	left := p.comparison()
	for p.accept("and") {
		left = p.graph.Mul(p.truth(left), p.truth(p.comparison()))
	}
	return left
}

// comparison reads a < b < c as mathematics does: both must hold.
func (p *parser) comparison() *expr.Node {
	g, left := p.graph, p.sum()
	result := left
	for first := true; p.ahead.kind == symbolToken && strings.ContainsAny(p.ahead.text, "<>="); first = false {
		symbol := p.advance().text
		right := p.sum()
		below, above := g.Apply("less", left, right), g.Apply("less", right, left)
		holds := map[string]*expr.Node{
			"<": below, ">": above, "<=": p.not(above), ">=": p.not(below), "!=": g.Add(below, above), "==": p.not(g.Add(below, above)),
		}[symbol]
		if !first {
			holds = g.Mul(result, holds)
		}
		result, left = holds, right
	}
	return result
}

func (p *parser) sum() *expr.Node {
	left := p.product()
	for {
		switch place := p.ahead.start; {
		case p.accept("+"):
			left = p.finite(place, p.graph.Add(left, p.product()))
		case p.accept("-"):
			left = p.finite(place, p.graph.Sub(left, p.product()))
		default:
			return left
		}
	}
}

func (p *parser) product() *expr.Node {
	left := p.signed()
	for {
		switch place := p.ahead.start; {
		case p.accept("*"):
			left = p.finite(place, p.graph.Mul(left, p.signed()))
		case p.accept("/"):
			left = p.finite(place, p.graph.Div(left, p.signed()))
		default:
			return left
		}
	}
}

// nested guards the two places through which all recursion passes.
func (p *parser) nested(read func() *expr.Node) *expr.Node {
	if p.depth++; p.depth > MaxDepth {
		p.fail(p.ahead.start, "the formula is nested more than %d deep; flatten it, or write a Go function", MaxDepth)
	}
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) signed() *expr.Node {
	return p.nested(func() *expr.Node {
		switch {
		case p.accept("-"):
			return p.graph.Scale(-1, p.signed())
		case p.accept("+"):
			return p.signed()
		}
		return p.power()
	})
}

func (p *parser) power() *expr.Node {
	base := p.primary()
	if p.ahead.kind == superscriptToken {
		exponent := p.advance()
		base = p.finite(exponent.start, p.graph.Pow(base, p.graph.Const(exponent.value)))
	}
	if place := p.ahead.start; p.accept("^") {
		return p.finite(place, p.graph.Pow(base, p.signed()))
	}
	return base
}

func (p *parser) primary() *expr.Node {
	switch place := p.ahead.start; {
	case p.ahead.kind == numberToken:
		return p.graph.Const(p.advance().value)
	case p.ahead.kind == nameToken:
		return p.named(p.advance())
	case p.accept("("):
		inner := p.bracketed()
		p.close(")")
		return inner
	case p.accept("|"):
		p.openBars++
		inner := p.sum()
		p.openBars--
		p.close("|")
		return p.graph.Apply("abs", inner)
	case p.accept("√"):
		root := p.finite(place, p.graph.Apply("sqrt", p.nested(p.primary)))
		if p.sees("^") || p.ahead.kind == superscriptToken {
			p.fail(p.ahead.start, "it is unclear how far the root reaches; write sqrt(u^2) or sqrt(u)^2")
		}
		return root
	case p.ahead.kind == endToken:
		p.fail(place, "the formula ends too early; a number, a name or ( must follow")
	}
	p.fail(p.ahead.start, "%s cannot stand here; a number, a name or ( must come first", p.ahead.text)
	return nil
}

// bracketed reads an expression in which no outer bar is open.
func (p *parser) bracketed() *expr.Node {
	defer func(outer int) { p.openBars = outer }(p.openBars)
	p.openBars = 0
	return p.disjunction()
}

func (p *parser) close(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(symbol)
	}
}

// decimalComma returns the number that a comma between digits may stand for, or "".
func (p *parser) decimalComma() string {
	if !p.sees(",") || p.previous.kind != numberToken || p.previous.end != p.ahead.start || !isDigit(p.runeAt(p.ahead.end)) {
		return ""
	}
	return p.previous.text + "." + p.scan(p.ahead.end).text
}

// unexpected explains a token that follows a complete expression.
func (p *parser) unexpected(wanted string) {
	switch place := p.ahead.start; {
	case p.decimalComma() != "":
		p.fail(place, "decimals take a point; write %s", p.decimalComma())
	case p.ahead.kind == numberToken || p.ahead.kind == nameToken || p.sees("(") || p.sees("√"):
		p.fail(place, "a product needs its sign; write %s*%s", p.previous.text, p.ahead.text)
	case wanted != "":
		p.fail(place, "a closing %s is missing here; add it", wanted)
	case p.sees(")"):
		p.fail(place, "this ) closes nothing; remove it, or add the (")
	}
	p.fail(p.ahead.start, "%s cannot stand here; remove it", p.ahead.text)
}
