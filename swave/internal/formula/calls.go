package formula

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// call reads what follows the name of a function; key is its key in functions.
func (p *parser) call(name token, key string) *expr.Node {
	exponent := p.exponentOfFunction(name, key)
	jumps := slices.Contains(jumping, key)
	if jumps {
		p.openJumps++
	}
	args := p.arguments(name, key)
	if jumps {
		p.openJumps--
	}
	value := p.finite(name.start, functions[key].build(p, args))
	if exponent == nil {
		return value
	}
	if p.seesPower() {
		p.fail(p.ahead.start, "it is unclear what this power applies to; "+
			"write %s(u^3)^2 or (%[1]s(u)^2)^3", name.text)
	}
	return p.finite(name.start, p.graph.Pow(value, exponent))
}

// exponentOfFunction reads the 2 of sin^2(u) or sin²(u). It returns nil if there is none.
func (p *parser) exponentOfFunction(name token, key string) *expr.Node {
	place := p.ahead.start
	var exponent *expr.Node
	switch {
	case p.ahead.kind == superscriptToken:
		exponent = p.graph.Const(p.advance().value)
	case !p.accept("^"):
		return nil
	case p.ahead.kind == numberToken, p.ahead.kind == nameToken && p.isDefined(p.ahead.text):
		exponent = p.primary()
	case p.sees("-") || p.sees("(") && p.token(p.next+1).is("-"):
		exponent = p.graph.Const(-1)
	}
	if exponent == nil || exponent.Kind != expr.Constant {
		p.fail(place, "put this exponent after the argument, as in %s(u)^(n+1)", name.text)
	}
	if exponent.Value < 0 {
		inverse, known := inverses[key]
		if !known {
			inverse = "the inverse by a formula"
		}
		p.fail(place, "a negative power of %s may mean its inverse or its reciprocal; "+
			"write %s or 1/%[1]s(u)", name.text, inverse)
	}
	return exponent
}

var inverses = map[string]string{
	"sin": "asin(u)", "cos": "acos(u)", "tan": "atan(u)", "exp": "log(u)", "log": "exp(u)",
	"sinh": identities["asinh"], "cosh": identities["acosh"], "tanh": identities["atanh"],
}

func (p *parser) arguments(name token, key string) []*expr.Node {
	if !p.sees("(") {
		p.missingBrackets(name)
	}
	opening := p.next
	p.advance()
	args := []*expr.Node{p.disjunction()}
	var commas []int
	f := functions[key]
	for p.sees(",") {
		if len(args) == f.most {
			p.surplusArgument(name, key, opening)
		}
		commas = append(commas, p.next)
		p.advance()
		args = append(args, p.disjunction())
	}
	if len(args) < f.fewest && p.sees(")") {
		p.fail(p.ahead.start, "%s takes %d arguments; add the rest after a comma",
			name.text, f.fewest)
	}
	p.close(")")
	if len(args) > f.fewest {
		varies := func(n *expr.Node) bool { return n.Kind != expr.Constant }
		p.checkCommas(commas, !slices.ContainsFunc(args, varies))
	}
	return args
}

func (p *parser) missingBrackets(name token) {
	argument := "u"
	if p.ahead.startsOperand() {
		argument = p.source(p.next, p.operandEnd(p.next))
	}
	power := ""
	if p.previous.start != name.start {
		power = "^" + p.previous.text
	}
	p.fail(p.ahead.start, "%s needs brackets round its argument; write %[1]s(%s)%s",
		name.text, argument, power)
}

// surplusArgument explains the comma ahead, in the call whose bracket is the token opening.
func (p *parser) surplusArgument(name token, key string, opening int) {
	place := p.ahead.start
	end := p.operandEnd(opening)
	if p.token(end - 1).is(")") {
		end--
	}
	first := p.source(opening+1, p.next)
	second := p.source(p.next+1, end)
	number := p.decimalComma(p.next)
	switch {
	case key == "log":
		// Python has the base last, and Julia first.
		x, base := first, second
		if p.next == opening+2 && p.previous.kind == numberToken && end > p.next+1 &&
			p.token(end-1).kind != numberToken {
			x, base = second, first
		}
		hint := "log(" + x + ")/log(" + base + ")"
		if base == "2" || base == "10" {
			hint = "log" + base + "(" + x + ") or " + hint
		}
		if number != "" {
			hint += "; for a decimal write " + number
		}
		p.fail(place, "%s takes no base; for the base %s write %s", name.text, base, hint)
	case number != "":
		p.unexpected(")")
	case key == "atan":
		p.fail(place, "%s takes one argument; write atan2(%s, %s)", name.text, first, second)
	}
	p.fail(place, "%s takes only %d; remove the further arguments", name.text, functions[key].most)
}
