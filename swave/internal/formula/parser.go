package formula

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

type parser struct {
	graph *expr.Graph
	scope Scope
	// spellings lists the scope's names under their PlainName.
	spellings map[string][]string

	text   []rune
	tokens []token
	// ahead is tokens[next].
	previous, ahead token
	next            int
	depth           int

	// openJumps counts the calls, such as of floor, that enclose the token ahead and have jumps.
	openJumps int
	// corrected says that rounding was undone somewhere; keepsRounding forbids that.
	corrected, keepsRounding bool

	// comparesPlaces says that a comparison depends on the coordinates alone. It allows for their
	// rounding if places is set, and tied says that this decided one.
	comparesPlaces, tied bool
	places               *Places
	// written describes the numbers of the innermost comparison.
	written precision
}

func newParser(graph *expr.Graph, text string, scope Scope) *parser {
	return &parser{graph: graph, scope: scope, spellings: spellingsIn(scope), text: []rune(text)}
}

func (p *parser) read() (_ *expr.Node, err error) {
	defer catch(&err)
	p.tokens = p.scanAll()
	p.survey(0, 0)
	p.ahead = p.tokens[0]
	whole := p.disjunction()
	if p.ahead.kind != endToken {
		p.unexpected("")
	}
	return whole, nil
}

// catch must be deferred. It turns the panic of fail into an error.
func catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *Error:
		*err = fault
	default:
		panic(fault)
	}
}

func (p *parser) fail(place int, format string, args ...any) {
	panic(&Error{p.text, place, fmt.Sprintf(format, args...)})
}

// token returns the i-th token, or the end.
func (p *parser) token(i int) token { return p.tokens[min(i, len(p.tokens)-1)] }

func (p *parser) advance() token {
	p.next++
	p.previous = p.ahead
	p.ahead = p.token(p.next)
	return p.previous
}

func (p *parser) sees(symbol string) bool { return p.ahead.is(symbol) }

func (p *parser) accept(symbol string) bool {
	found := p.sees(symbol)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) acceptBar(role barRole) bool { return p.ahead.role == role && p.accept("|") }

func (p *parser) close(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(symbol)
	}
}

// finite refuses a constant part, such as 1/0, that has no value.
func (p *parser) finite(place int, n *expr.Node) *expr.Node {
	factor := n
	if n.Kind == expr.Product {
		factor = n.Args[0]
	}
	byZero := n.Kind == expr.Quotient && n.Args[1].Is(0)
	if math.IsNaN(factor.Value) || math.IsInf(factor.Value, 0) || byZero {
		p.fail(place, "this part has no finite value; check for a division by zero, "+
			"a root or logarithm of a negative number, or overflow")
	}
	return n
}

// nested guards the places through which all recursion passes.
func (p *parser) nested(read func() *expr.Node) *expr.Node {
	p.depth++
	p.checkDepth(p.depth, p.ahead.start)
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) checkDepth(depth, place int) {
	if depth > MaxDepth {
		p.fail(place, "the formula is nested more than %d deep; flatten it, or write a Go function",
			MaxDepth)
	}
}

func (p *parser) sum() *expr.Node {
	left := p.product()
	p.written.addTerm(left, nil)
	for p.ahead.isSign() {
		sign := p.advance()
		term := p.product()
		p.written.addTerm(term, left)
		if sign.is("-") {
			term = p.graph.Scale(-1, term)
		}
		left = p.finite(sign.start, p.graph.Add(left, term))
	}
	return left
}

func (p *parser) product() *expr.Node {
	last := factor{first: p.next, start: p.next}
	left := p.signed(nil)
	for {
		place := p.ahead.start
		switch {
		case p.sees("/"):
			p.checkFractionSlash(last)
			p.advance()
			last = factor{first: last.first, start: p.next, divides: true}
			left = p.finite(place, p.quotient(left, p.signed(nil)))
			continue
		case p.accept("*"):
		case p.ahead.startsOperand():
			p.checkJuxtaposition(last)
		default:
			return left
		}
		last = factor{first: last.first, start: p.next}
		left = p.finite(place, p.whole(p.graph.Mul(left, p.signed(nil))))
	}
}

// signed reads a signed power, which is an exponent if it continues a tower.
func (p *parser) signed(below *tower) *expr.Node {
	return p.nested(func() *expr.Node {
		switch {
		case p.accept("-"):
			return p.graph.Scale(-1, p.signed(below))
		case p.accept("+"):
			return p.signed(below)
		}
		return p.power(below)
	})
}

// tower gives the tokens of the base and the ^ of a power whose exponent is being read.
type tower struct{ base, caret int }

func (p *parser) power(below *tower) *expr.Node {
	start := p.next
	base := p.primary()
	if p.ahead.kind == superscriptToken {
		exponent := p.advance()
		base = p.finite(exponent.start, p.whole(p.graph.Pow(base, p.graph.Const(exponent.value))))
	}
	if !p.sees("^") {
		return base
	}
	if below != nil {
		p.checkTower(*below)
	}
	thisPower := &tower{start, p.next}
	place := p.advance().start
	exponent := p.signed(thisPower)
	return p.finite(place, p.whole(p.graph.Pow(base, exponent)))
}

func (p *parser) seesPower() bool { return p.sees("^") || p.ahead.kind == superscriptToken }

func (p *parser) primary() *expr.Node {
	switch place := p.ahead.start; {
	case p.ahead.kind == numberToken:
		p.written.addNumber(p.ahead.value)
		return p.graph.Const(p.advance().value)
	case p.ahead.kind == nameToken:
		return p.named(p.advance())
	case p.accept("("):
		inner := p.disjunction()
		p.close(")")
		return inner
	case p.acceptBar(openingBar):
		inner := p.sum()
		p.close("|")
		return p.graph.Apply("abs", inner)
	case p.accept("√"):
		root := p.finite(place, p.graph.Apply("sqrt", p.nested(p.primary)))
		if p.seesPower() {
			p.fail(p.ahead.start,
				"it is unclear how far the root reaches; write sqrt(u^2) or sqrt(u)^2")
		}
		return root
	case p.accept("!"):
		if !p.sees("(") {
			p.fail(place, "a negated condition needs brackets; write !(x < 0.5)")
		}
		return p.not(p.truth(p.nested(p.primary)))
	case p.ahead.kind == endToken:
		p.fail(place, "the formula ends too early; a number, a name or ( must follow")
	case p.sees("/") && p.previous.is("/"):
		p.fail(place, "// means nothing here; write a/b, or floor(a/b) for a whole quotient")
	}
	p.fail(p.ahead.start, "%s cannot stand here; a number, a name or ( must come first",
		p.ahead.text)
	return nil
}
