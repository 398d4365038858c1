package formula

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Under a jump, the last bit decides: log10(1000) is 2.9999999999999996, whose floor is 2.
// Rounding is undone there and only there, so that all other formulas keep their bits.

const (
	lastBit = 0x1p-52
	// slack is the relative error that a few operations leave in a number.
	slack = 4 * lastBit
	// Beyond largestCorrected, the slack would swallow fractions that are meant.
	largestCorrected = 1e9
)

func (p *parser) underJump() bool {
	return !p.keepsRounding && (p.openJumps > 0 || p.previous.compared)
}

func (p *parser) correct(rounded, exact *expr.Node) *expr.Node {
	p.corrected = p.corrected || exact != rounded
	return exact
}

// movedBy is n plus a correction that has no derivative, and is 0 where it has no value.
func (p *parser) movedBy(n, correction *expr.Node) *expr.Node {
	return p.correct(n, p.graph.Add(n, p.graph.Apply("finite", correction)))
}

func (p *parser) round(n *expr.Node) *expr.Node {
	return p.graph.Apply("floor", p.graph.Add(n, p.graph.Const(0.5)))
}

// nearlyWhole is the condition that only rounding may part n from a whole number other than 0.
func (p *parser) nearlyWhole(n *expr.Node) *expr.Node {
	g := p.graph
	size := g.Apply("abs", n)
	gap := g.Apply("abs", g.Sub(n, p.round(n)))
	isSmall := g.Apply("less", size, g.Const(largestCorrected))
	return g.Mul(isSmall, g.Apply("less", gap, g.Scale(slack, size)))
}

// whole corrects a constant product, quotient or power, such as 0.3/0.1 or 1000^(1/3).
func (p *parser) whole(n *expr.Node) *expr.Node {
	if !p.underJump() || n.Kind != expr.Constant || !p.nearlyWhole(n).Is(1) {
		return n
	}
	return p.correct(n, p.graph.Const(math.Round(n.Value)))
}

// quotient is a/b, and knows log(x)/log(10) for the logarithm that it is.
func (p *parser) quotient(a, b *expr.Node) *expr.Node {
	n := p.graph.Div(a, b)
	if a.Kind == expr.Applied && a.Function.Name == "log" && b.Kind == expr.Constant {
		if base := math.Round(math.Exp(b.Value)); base > 1 && math.Log(base) == b.Value {
			return p.exactLog(n, a.Args[0], base)
		}
	}
	return p.whole(n)
}

// exactLog makes the logarithm of x a whole number at the powers of the base, and nowhere else.
func (p *parser) exactLog(logarithm, x *expr.Node, base float64) *expr.Node {
	if !p.underJump() {
		return logarithm
	}
	g := p.graph
	one := g.Const(1)
	whole := p.round(logarithm)
	size := g.Apply("abs", whole)
	excess := g.Sub(g.Div(x, g.Apply("pow", g.Const(base), whole)), one)
	// The error of a high power grows with its exponent.
	tolerance := g.Scale(slack, g.Apply("max", one, g.Scale(1.0/32, size)))
	side := g.Mul(g.Sign(excess), g.Apply("less", tolerance, g.Apply("abs", excess)))
	offset := g.Sub(logarithm, whole)
	distance := g.Apply("max", g.Apply("abs", offset), g.Scale(lastBit, size))
	return p.movedBy(logarithm, g.Sub(g.Mul(side, distance), offset))
}

func logarithmTo(base, logOfBase float64) func(*parser, []*expr.Node) *expr.Node {
	return func(p *parser, a []*expr.Node) *expr.Node {
		logarithm := p.graph.Div(p.graph.Apply("log", a[0]), p.graph.Const(logOfBase))
		return p.exactLog(logarithm, a[0], base)
	}
}

// mod has the divisor's sign. As in MATLAB, it is 0 at multiples of a divisor such as 0.1,
// which a double cannot hold.
func (p *parser) mod(a []*expr.Node) *expr.Node {
	g := p.graph
	divisor := a[1]
	quotient := g.Div(a[0], divisor)
	remainder := g.Sub(a[0], g.Mul(divisor, g.Apply("floor", quotient)))
	if p.keepsRounding || divisor.Kind == expr.Constant && isShortInBinary(divisor.Value) {
		return remainder
	}
	// A constant remainder that is 0 up to rounding keeps its bits, unless it has the wrong sign.
	if remainder.Kind == expr.Constant && divisor.Kind == expr.Constant && !p.underJump() {
		if share := remainder.Value / divisor.Value; 0 <= share && share < 0.5 {
			return remainder
		}
	}
	return p.movedBy(remainder, g.Scale(-1, g.Mul(p.nearlyWhole(quotient), remainder)))
}

// isShortInBinary reports whether x is a number such as 3 or 0.75, whose multiples are exact.
func isShortInBinary(x float64) bool { return x == math.Trunc(x) || float64(float32(x)) == x }
