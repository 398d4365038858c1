package formula

import "strings"

type tokenKind int

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	symbolToken
	superscriptToken
)

// token is a piece of a formula in its plain spelling. Its place is counted in runes.
type token struct {
	kind       tokenKind
	text       string
	value      float64
	start, end int
	// qualified says that a name had a library's prefix, as in np.pi.
	qualified bool

	// The survey sets the role of a bar, and whether a token is part of a comparison.
	role     barRole
	compared bool
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

func (t token) compares() bool {
	return t.kind == symbolToken && strings.ContainsAny(t.text, "<>=")
}

func (t token) isSign() bool { return t.is("+") || t.is("-") }

func (t token) isAtom() bool { return t.kind == numberToken || t.kind == nameToken }

func (t token) opens() bool { return t.is("(") || t.role == openingBar }

func (t token) closes() bool { return t.is(")") || t.role == closingBar }

func (t token) startsOperand() bool { return t.isAtom() || t.opens() || t.is("√") }

func (t token) endsOperand() bool {
	return t.isAtom() || t.closes() || t.kind == superscriptToken
}

// source returns the tokens from first up to end as they were typed, shortened for a message.
func (p *parser) source(first, end int) string {
	if end <= first {
		return ""
	}
	return shortened(p.text[p.token(first).start:p.token(end-1).end])
}

func shortened(text []rune) string {
	const kept = 30
	if len(text) > 2*kept {
		return string(text[:kept]) + "…" + string(text[len(text)-kept:])
	}
	return string(text)
}

// operandEnd returns the index of the token after the signed operand that starts at token i.
func (p *parser) operandEnd(i int) int {
	for p.token(i).isSign() || p.token(i).is("√") {
		i++
	}
	if p.token(i).kind == nameToken && p.token(i+1).is("(") {
		i++
	}
	for depth := 0; p.token(i).kind != endToken; {
		if p.token(i).opens() {
			depth++
		} else if p.token(i).closes() {
			depth--
		}
		if i++; depth <= 0 {
			break
		}
	}
	return i
}

// powerEnd is operandEnd with any exponents.
func (p *parser) powerEnd(i int) int {
	for i = p.operandEnd(i); ; {
		switch {
		case p.token(i).kind == superscriptToken:
			i++
		case p.token(i).is("^"):
			i = p.operandEnd(i + 1)
		default:
			return i
		}
	}
}
