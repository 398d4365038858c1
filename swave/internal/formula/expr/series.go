package expr

import (
	"cmp"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/wide"
)

// series is Σ c·εᵖ + O(ε^order) as ε falls to 0, with real powers p in rising order.
// The order is +∞ if the sum is exact, −∞ if nothing is known, and NaN if there is no value.
type series struct {
	terms []term
	order float64
}

type term struct {
	c wide.Number
	p float64
}

const (
	// samePower and cancelled absorb rounding in powers and in coefficients.
	samePower = 1e-10
	cancelled = 1e-14
)

var (
	zeroSeries    = series{order: math.Inf(1)}
	unknownSeries = series{order: math.Inf(-1)}
	noSeries      = series{order: math.NaN()}
)

func (a series) isZero() bool { return len(a.terms) == 0 && math.IsInf(a.order, 1) }

func (a series) isUndefined() bool { return math.IsNaN(a.order) }

// lead is the power that dominates.
func (a series) lead() float64 {
	if len(a.terms) == 0 {
		return a.order
	}
	return a.terms[0].p
}

// sign is NaN where the terms do not tell.
func (a series) sign() float64 {
	switch {
	case len(a.terms) > 0:
		return a.terms[0].c.Sign()
	case a.isZero():
		return 0
	}
	return math.NaN()
}

// limit returns the value at ε = 0, if that is finite, and the rest.
func (a series) limit() (value wide.Number, rest series, ok bool) {
	if len(a.terms) > 0 && a.lead() == 0 {
		return a.terms[0].c, series{a.terms[1:], a.order}, true
	}
	return wide.Number{}, a, a.lead() > 0
}

// expansion does arithmetic on series of up to length terms, which it keeps in one store.
type expansion struct {
	length int
	store  []term
}

func (x *expansion) monomial(c wide.Number, p float64) series {
	if !c.IsFinite() {
		return noSeries
	}
	start := len(x.store)
	x.store = append(x.store, term{c, p})
	return x.collect(start, math.Inf(1))
}

func (x *expansion) constant(c float64) series { return x.monomial(wide.Of(c), 0) }

// collect makes a series of the terms in the store from start on.
func (x *expansion) collect(start int, order float64) series {
	loose := x.store[start:]
	slices.SortStableFunc(loose, func(a, b term) int { return cmp.Compare(a.p, b.p) })
	terms := loose[:0]
	for i := 0; i < len(loose) && loose[i].p < order-samePower; {
		sum := loose[i]
		noise := sum.c.Abs().Mul(wide.Of(cancelled))
		for i++; i < len(loose) && loose[i].p-sum.p < samePower; i++ {
			sum.c = sum.c.Add(loose[i].c)
		}
		if math.Abs(sum.p) < samePower {
			sum.p = 0
		}
		switch {
		case sum.c.Abs().Compare(noise) <= 0:
		case len(terms) == x.length:
			order = sum.p
		default:
			terms = append(terms, sum)
		}
	}
	if math.Abs(order) < samePower {
		order = 0
	}
	x.store = x.store[:start+len(terms)]
	return series{terms, order}
}

func (x *expansion) add(a, b series) series {
	if a.isUndefined() || b.isUndefined() {
		return noSeries
	}
	start := len(x.store)
	x.store = append(append(x.store, a.terms...), b.terms...)
	return x.collect(start, min(a.order, b.order))
}

func (x *expansion) sub(a, b series) series { return x.add(a, x.mul(x.constant(-1), b)) }

// mul lets an exact zero win over all else: in a derivative it marks a part that stands still.
func (x *expansion) mul(a, b series) series {
	switch {
	case a.isZero() || b.isZero():
		return zeroSeries
	case a.isUndefined() || b.isUndefined():
		return noSeries
	case math.IsInf(a.order, -1) || math.IsInf(b.order, -1):
		return unknownSeries
	}
	start := len(x.store)
	for _, s := range a.terms {
		for _, t := range b.terms {
			x.store = append(x.store, term{s.c.Mul(t.c), s.p + t.p})
		}
	}
	return x.collect(start, min(a.lead()+b.order, b.lead()+a.order))
}

func (x *expansion) div(a, b series) series { return x.mul(a, x.power(b, -1)) }

// compose is Σ coefficient(k)·smallᵏ. It asks for the coefficients in order.
func (x *expansion) compose(small series, coefficient func(k int) wide.Number) series {
	sum := x.monomial(coefficient(0), 0)
	power := small
	for k := 1; k <= x.length && !power.isZero(); k++ {
		sum = x.add(sum, x.mul(x.monomial(coefficient(k), 0), power))
		power = x.mul(power, small)
	}
	return x.add(sum, series{order: power.lead()})
}

// relative writes a, which has terms, as its first term times 1 + small.
func (x *expansion) relative(a series) (first term, small series) {
	first = a.terms[0]
	return first, x.mul(series{a.terms[1:], a.order}, x.monomial(wide.Of(1).Div(first.c), -first.p))
}

// power is cᵖ·ε^(pq)·Σ (p choose k)·sᵏ for a = c·ε^q·(1 + s).
func (x *expansion) power(a series, p float64) series {
	switch {
	case a.isUndefined() || a.isZero() && p < 0:
		return noSeries
	case p == 0:
		return x.constant(1)
	case len(a.terms) == 0 && p > 0:
		return series{order: p * a.order}
	case len(a.terms) == 0:
		return unknownSeries
	}
	first, small := x.relative(a)
	binomial := 1.0
	leading := x.monomial(first.c.Pow(wide.Of(p)), p*first.p)
	return x.mul(leading, x.compose(small, func(k int) wide.Number {
		if k > 0 {
			binomial *= (p + 1 - float64(k)) / float64(k)
		}
		return wide.Of(binomial)
	}))
}
