package composed

import (
	"math"
	"math/big"
)

// The reference values come from Taylor series and Newton steps in 200-bit arithmetic.
const precision = 200

func wide(x float64) *big.Float        { return new(big.Float).SetPrec(precision).SetFloat64(x) }
func plus(a, b *big.Float) *big.Float  { return wide(0).Add(a, b) }
func minus(a, b *big.Float) *big.Float { return wide(0).Sub(a, b) }
func times(a, b *big.Float) *big.Float { return wide(0).Mul(a, b) }
func over(a, b *big.Float) *big.Float  { return wide(0).Quo(a, b) }
func root(a *big.Float) *big.Float     { return wide(0).Sqrt(a) }

// taylor sums a series in which term n is term n − 1 times z·p/q.
func taylor(term, z *big.Float, ratio func(n float64) (p, q float64)) *big.Float {
	sum := term
	for n := 1.0; term.Sign() != 0 && term.MantExp(nil) > sum.MantExp(nil)-precision; n++ {
		p, q := ratio(n)
		term = over(times(times(term, z), wide(p)), wide(q))
		sum = plus(sum, term)
	}
	return sum
}

func wideExp(x *big.Float) *big.Float {
	exp := taylor(wide(1), over(x, wide(1024)), func(n float64) (p, q float64) { return 1, n })
	for range 10 {
		exp = times(exp, exp)
	}
	return exp
}

func wideSinh(x, _ float64) *big.Float {
	square := times(wide(x), wide(x))
	return taylor(wide(x), square, func(n float64) (p, q float64) { return 1, 2 * n * (2*n + 1) })
}

var widePi = times(wide(2), angleOf(wide(1), wide(0)))

// angleOf halves the angle of a point with x ≥ 0 four times, and then sums a series.
func angleOf(y, x *big.Float) *big.Float {
	for range 4 {
		x = plus(x, root(plus(times(x, x), times(y, y))))
	}
	t := over(y, x)
	ratio := func(n float64) (p, q float64) { return 1 - 2*n, 1 + 2*n }
	return times(wide(16), taylor(t, times(t, t), ratio))
}

func wideAtan(x, _ float64) *big.Float { return angleOf(wide(x), wide(1)) }

func wideAtan2(y, x float64) *big.Float {
	if x < 0 {
		return minus(times(wide(math.Copysign(1, y)), widePi), angleOf(wide(y), wide(-x)))
	}
	return angleOf(wide(y), wide(x))
}

func wideAsin(x, _ float64) *big.Float {
	return angleOf(wide(x), root(minus(wide(1), times(wide(x), wide(x)))))
}

func wideErf(x, _ float64) *big.Float {
	square := times(wide(x), wide(x))
	sum := taylor(wide(2*x), square, func(n float64) (p, q float64) { return 2, 2*n + 1 })
	return over(sum, times(root(widePi), wideExp(square)))
}

func widePow(x, y float64) *big.Float {
	fraction, exponent := math.Frexp(x)
	log := wide(math.Log(fraction) + float64(exponent)*math.Ln2)
	log = plus(log, minus(over(wide(x), wideExp(log)), wide(1)))
	return wideExp(times(wide(y), log))
}

func wideFloor(x, _ float64) *big.Float { return wide(math.Floor(x)) }

// ulpsOff is the error in units of the last place of the true value.
func ulpsOff(got float64, want *big.Float) float64 {
	if math.IsNaN(got) {
		return math.Inf(1)
	}
	ulp := wide(0).SetMantExp(wide(1), max(want.MantExp(nil)-53, -1074))
	ulps, _ := over(minus(wide(got), want), ulp).Float64()
	return math.Abs(ulps)
}
