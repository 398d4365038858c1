package expr

import (
	"math"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/formula/wide"
)

const (
	longestSeries = 6
	// A logarithm of ε counts as a power near 0, and an exponential of 1/ε as a very high one.
	slowPower = 1e-6
	fastPower = 1000
)

// apply is the function at the series a, b and c.
func (x *expansion) apply(f *Function, a, b, c series) series {
	if a.isUndefined() || f.Arity == 2 && b.isUndefined() {
		return noSeries
	}
	switch f.Name {
	case "sqrt":
		return x.power(a, 0.5)
	case "exp":
		return x.exp(a)
	case "log":
		return x.log(a)
	case "pow":
		return x.pow(a, b)
	case "atan2":
		return x.atan2(a, b)
	case "asin":
		return x.atan2(a, x.power(x.sub(x.constant(1), x.mul(a, a)), 0.5))
	case "sinh":
		return x.mul(x.constant(0.5), x.sub(x.exp(a), x.exp(x.sub(zeroSeries, a))))
	case "abs":
		if a.sign() < 0 {
			return x.sub(zeroSeries, a)
		}
		return a
	case "less":
		return bySign(x.sub(a, b), x.constant(1), zeroSeries, zeroSeries)
	case "where", "branch":
		return bySign(a, b, c, b)
	case "min":
		return bySign(x.sub(a, b), a, a, b)
	case "max":
		return bySign(x.sub(a, b), b, a, a)
	case "floor":
		return x.floor(a)
	case "finite":
		return a
	}
	return x.smooth(f.Name, a)
}

func bySign(a, negative, zero, positive series) series {
	switch a.sign() {
	case -1:
		return negative
	case 0:
		return zero
	case 1:
		return positive
	}
	return unknownSeries
}

func (x *expansion) floor(a series) series {
	value, rest, ok := a.limit()
	whole := math.Floor(value.Float())
	switch {
	case !ok:
		return unknownSeries
	case whole != value.Float():
		return x.constant(whole)
	}
	return bySign(rest, x.constant(whole-1), x.constant(whole), x.constant(whole))
}

// exp is eᶜ·Σ sᵏ/k! for a = c + s with small s. A pole of a becomes a very high or low power.
func (x *expansion) exp(a series) series {
	power := 0.0
	for ; len(a.terms) > 0 && a.lead() < 0; a.terms = a.terms[1:] {
		pole := a.terms[0]
		if power == 0 {
			// The size of the pole enters so that different exponentials do not cancel.
			power = -pole.c.Sign() * (fastPower*(1-pole.p) + pole.c.Abs().Log().Float())
		}
		if pole.p > -fastPower*slowPower {
			return unknownSeries
		}
	}
	value, small, ok := a.limit()
	switch {
	case !ok && power > 0:
		return series{order: power / 2}
	case !ok:
		return unknownSeries
	}
	coefficient := value.Exp()
	return x.mul(x.monomial(wide.Of(1), power), x.compose(small, func(k int) wide.Number {
		coefficient = coefficient.Div(wide.Of(float64(max(k, 1))))
		return coefficient
	}))
}

// log is ln c + p ln ε + Σ (−1)ᵏ⁺¹sᵏ/k for a = c·εᵖ(1 + s).
func (x *expansion) log(a series) series {
	if a.sign() != 1 {
		return bySign(a, noSeries, noSeries, noSeries)
	}
	first, small := x.relative(a)
	regular := x.compose(small, func(k int) wide.Number {
		if k == 0 {
			return first.c.Log()
		}
		return wide.Of(float64(2*(k%2)-1) / float64(k))
	})
	return x.add(x.monomial(wide.Of(-first.p), -slowPower), regular)
}

func (x *expansion) pow(a, b series) series {
	exponent, small, ok := b.limit()
	if !ok {
		return unknownSeries
	}
	return x.mul(x.power(a, exponent.Float()), x.exp(x.mul(small, x.log(a))))
}

// atan2 turns the point back by the angle from which it comes, which leaves a small angle.
func (x *expansion) atan2(rise, run series) series {
	lead := min(rise.lead(), run.lead())
	if math.IsInf(lead, 0) || math.IsNaN(lead) {
		return series{order: lead}
	}
	scale := x.monomial(wide.Of(1), -lead)
	rise = x.mul(rise, scale)
	run = x.mul(run, scale)
	up, _, riseKnown := rise.limit()
	along, _, runKnown := run.limit()
	if !riseKnown || !runKnown {
		return series{order: 0}
	}
	if up.IsZero() && rise.sign() < 0 {
		up = up.Neg()
	}
	sin := x.monomial(up, 0)
	cos := x.monomial(along, 0)
	across := x.sub(x.mul(cos, rise), x.mul(sin, run))
	tangent := x.div(across, x.add(x.mul(cos, run), x.mul(sin, rise)))
	if !(tangent.lead() > 0) {
		return series{order: 0}
	}
	return x.add(x.monomial(wide.Atan2(up, along), 0), x.smooth("atan", tangent))
}

// smooth expands one of the bounded functions in derivativeTapes.
func (x *expansion) smooth(name string, a series) series {
	value, small, ok := a.limit()
	switch {
	case ok:
	case name == "sin" || name == "cos" || len(a.terms) == 0:
		return series{order: 0}
	case name == "atan":
		return x.atan2(a, x.constant(1))
	default:
		return x.add(x.constant(a.sign()), series{order: -fastPower * a.lead()})
	}
	factorial := 1.0
	return x.compose(small, func(k int) wide.Number {
		factorial *= float64(max(k, 1))
		derivative := derivativeTapes()[name][k].NewEvaluator()([]float64{value.Float()})
		return derivative.Div(wide.Of(factorial))
	})
}

var derivativeTapes = sync.OnceValue(func() map[string][]*Tape {
	g := NewGraph()
	tapes := map[string][]*Tape{}
	for _, name := range strings.Fields("sin cos tanh atan erf") {
		f := g.Apply(name, g.Var("x"))
		for range longestSeries + 1 {
			tapes[name] = append(tapes[name], wholeTape(f))
			f = g.Derivative(f, g.Var("x"))
		}
	}
	return tapes
})
