package formula

import (
	"slices"
	"strings"
)

// The checks here refuse what has two plausible readings, and spell out both.

// factor places the factor that was read last: its product begins at token first, it at start.
type factor struct {
	first, start int
	divides      bool
}

// reach returns the first token of the factor's last exponent or radicand that has no brackets
// of its own, or -1. What follows the factor may be meant to belong there.
func (p *parser) reach(f factor) int {
	depth := 0
	for i := p.next - 1; i >= f.start; i-- {
		switch t := p.token(i); {
		case t.closes():
			depth++
		case t.opens():
			depth--
		case depth == 0 && (t.is("^") || t.is("√")):
			isPowerOfFunction := p.token(i+1).isAtom() && p.token(i+2).is("(") &&
				i > 0 && p.isFunction(p.token(i-1))
			if p.token(i+1).is("(") || isPowerOfFunction {
				return -1
			}
			return i + 1
		}
	}
	return -1
}

// checkJuxtaposition lets a product go without its sign only next to an absolute value.
func (p *parser) checkJuxtaposition(last factor) {
	byBar := p.ahead.role == openingBar ||
		p.previous.role == closingBar && p.ahead.kind != numberToken
	inner := p.reach(last)
	plainExponent := inner >= 0 && p.token(inner-1).is("^") && p.token(inner).isAtom()
	if byBar && !last.divides && (inner < 0 || plainExponent) {
		return
	}
	place := p.ahead.start
	left := p.source(last.start, p.next)
	right := p.source(p.next, p.powerEnd(p.next))
	switch {
	case p.ahead.kind == nameToken && p.ahead.text == "if":
		p.fail(place, "%s", choiceHint)
	case p.previous.kind == numberToken && isVulgarFraction(p.runeAt(place)):
		p.fail(place, "this may be a mixed number or a product; write (%s+%s) or (%[1]s*%[2]s)",
			p.previous.text, p.ahead.text)
	case p.previous.kind == numberToken && p.ahead.kind == numberToken:
		p.fail(place, "two numbers follow each other; join them, or put a sign such as * between")
	case p.sees("(") && p.previous.kind == nameToken && p.listsVariables(p.next):
		p.fail(place, "%s takes no arguments; write %[1]s alone, or %[1]s*%s for a product",
			p.previous.text, right)
	case last.divides:
		above := p.source(last.first, last.start-1)
		p.fail(place, "it is unclear how far the divisor reaches; "+
			"write (%s/%s)*%s or %[1]s/(%[2]s*%[3]s)", above, left, right)
	case inner >= 0:
		p.fail(place, "a product needs its sign, and it is unclear how far the power or root "+
			"reaches; write %s*%s or %s(%s*%[2]s)",
			left, right, p.source(last.start, inner), p.source(inner, p.next))
	}
	p.fail(place, "a product needs its sign; write %s*%s", left, right)
}

// listsVariables reports whether the bracket at token i looks like that of u(x) or u(x, t).
func (p *parser) listsVariables(i int) bool {
	isVariable := slices.Contains([]string{"x", "t"}, p.token(i+1).text)
	return isVariable && (p.token(i+2).is(",") || p.token(i+2).is(")"))
}

// checkFractionSlash refuses the slash ahead if print would group it otherwise than a division.
func (p *parser) checkFractionSlash(last factor) {
	below := p.token(p.next + 1)
	if p.source(p.next, p.next+1) != fractionSlash || !p.previous.isAtom() || !below.isAtom() {
		return
	}
	end := p.operandEnd(p.next + 1)
	before := p.source(last.first, p.next)
	after := p.source(p.next+1, end)
	inner := p.reach(last)
	numeric := p.previous.kind == numberToken && below.kind == numberToken
	if inner < 0 && numeric && last.divides {
		inner = last.start
	}
	const message = "it is unclear what the fraction slash joins; write "
	if inner >= 0 {
		p.fail(p.ahead.start, message+"%s(%s/%s) or (%s)/%[3]s",
			p.source(last.first, inner), p.source(inner, p.next), after, before)
	}
	if exponent := p.source(end, p.powerEnd(p.next+1)); numeric && exponent != "" &&
		p.previous.value != 1 {
		p.fail(p.ahead.start, message+"(%s/%s)%s or %[1]s/(%[2]s%[3]s)",
			p.previous.text, after, exponent)
	}
}

// checkTower refuses a^b^c, with the second ^ ahead, if it is spelled as in MATLAB.
func (p *parser) checkTower(below tower) {
	if p.runeAt(p.token(below.caret).start) != '.' && p.runeAt(p.ahead.start) != '.' {
		return
	}
	p.fail(p.ahead.start, "MATLAB groups these powers from the left, and mathematics from the "+
		"right; write (%s^%s)^%s or %[1]s^(%[2]s^%[3]s)", p.source(below.base, below.caret),
		p.source(below.caret+1, p.next), p.source(p.next+1, p.operandEnd(p.next+1)))
}

// decimalComma returns the number that token i stands in if it is a decimal comma, or "".
func (p *parser) decimalComma(i int) string {
	if i == 0 || !p.token(i).is(",") {
		return ""
	}
	before := p.token(i - 1)
	comma := p.token(i)
	after := p.token(i + 1)
	touching := before.end == comma.start && comma.end == after.start
	if !touching || before.kind != numberToken || after.kind != numberToken ||
		strings.Trim(before.text, "0123456789") != "" || strings.Contains(after.text, ".") {
		return ""
	}
	return before.text + "." + after.text
}

// checkCommas refuses max(u, 0,5), but not max(1,2,3). The commas are those of one call.
func (p *parser) checkCommas(commas []int, allConstant bool) {
	spaced := slices.ContainsFunc(commas, func(i int) bool {
		return p.token(i).end < p.token(i+1).start
	})
	for _, i := range commas {
		number := p.decimalComma(i)
		if number != "" && (spaced || !allConstant && strings.HasPrefix(number, "0.")) {
			p.fail(p.token(i).start, "this comma may be a decimal one; write %s for one number, "+
				"or %s, %s for two", number, p.token(i-1).text, p.token(i+1).text)
		}
	}
}
