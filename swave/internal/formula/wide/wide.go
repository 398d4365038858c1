// Package wide has floating-point numbers with the digits of a float64 and a far larger range.
// They give cosh(1000x)/cosh(1000) its value, where float64 has ∞/∞.
package wide

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
)

// Number is m·unitᵉ, with 1/√unit ≤ |m| ≤ √unit. Zero, infinities and NaN have e = 0.
type Number struct{ m, e float64 }

const (
	unit     = 0x1p512
	rootUnit = 0x1p256
	// The logarithm of unit, in two parts.
	logUnit     = 512 * 0x1.62e42fefa39efp-1
	logUnitTail = 512 * 0x1.abc9e3b39803fp-56
	// SmallestNormal is the smallest float64 with all its digits.
	SmallestNormal = 0x1p-1022
)

func Of(x float64) Number { return scaled(x, 0) }

func scaled(m, e float64) Number {
	if size := math.Abs(m); size >= 1/rootUnit && size <= rootUnit {
		return Number{m, e}
	}
	return rescaled(m, e)
}

func rescaled(m, e float64) Number {
	if m == 0 || !magnitude.IsFinite(m) {
		return Number{m, 0}
	}
	for ; math.Abs(m) > rootUnit; e++ {
		m /= unit
	}
	for ; math.Abs(m) < 1/rootUnit; e-- {
		m *= unit
	}
	return Number{m, e}
}

// IsNormal reports whether x is finite, and large enough to have all its digits.
func IsNormal(x float64) bool { return math.Abs(x) >= SmallestNormal && magnitude.IsFinite(x) }

// Float rounds a to a float64, which may overflow or underflow.
func (a Number) Float() float64 {
	x := a.m
	for e := min(a.e, 3); e > 0; e-- {
		x *= unit
	}
	if a.e < -2 {
		return x * 0
	}
	for e := a.e; e < 0; e++ {
		x /= unit
	}
	return x
}

// Fits reports whether Float loses nothing.
func (a Number) Fits() bool { return a.e == 0 || IsNormal(a.Float()) }

func (a Number) IsZero() bool { return a.m == 0 }

func (a Number) IsFinite() bool { return magnitude.IsFinite(a.m) }

// Sign is −1, 0, 1 or NaN.
func (a Number) Sign() float64 {
	if a.m == 0 || math.IsNaN(a.m) {
		return a.m
	}
	return math.Copysign(1, a.m)
}

func (a Number) Neg() Number { return Number{-a.m, a.e} }

func (a Number) Abs() Number { return Number{math.Abs(a.m), a.e} }

func (a Number) Mul(b Number) Number { return scaled(a.m*b.m, a.e+b.e) }

func (a Number) Div(b Number) Number { return scaled(a.m/b.m, a.e-b.e) }

func (a Number) Add(b Number) Number {
	if a.e < b.e {
		a, b = b, a
	}
	switch {
	case a.e == b.e, !a.IsFinite(), !b.IsFinite():
		return scaled(a.m+b.m, a.e)
	case a.m == 0:
		return b
	case a.e-b.e == 1:
		return scaled(a.m+b.m/unit, a.e)
	}
	return a
}

// Compare is the sign of a − b, and 0 for equal infinities.
func (a Number) Compare(b Number) float64 {
	if a == b {
		return 0
	}
	return a.Add(b.Neg()).Sign()
}

func (a Number) Sqrt() Number {
	half := math.Floor(a.e / 2)
	if 2*half != a.e {
		return scaled(math.Sqrt(a.m)*rootUnit, half)
	}
	return scaled(math.Sqrt(a.m), half)
}

func (a Number) Exp() Number {
	x := a.Float()
	if !(math.Abs(x) > logUnit) || math.IsInf(x, 0) {
		return Of(math.Exp(x))
	}
	e := math.Round(x / logUnit)
	rest := math.FMA(-e, logUnit, x) - e*logUnitTail
	if math.Abs(rest) > logUnit {
		rest = 0 // x is so large that its own rounding error exceeds this
	}
	return scaled(math.Exp(rest), e)
}

func (a Number) Log() Number { return Of(math.Log(a.m) + a.e*logUnit) }

// Pow is aᵇ, with the special cases of math.Pow.
func (a Number) Pow(b Number) Number {
	p := b.Float()
	if plain := math.Pow(a.Float(), p); a.Fits() && IsNormal(plain) || a.IsZero() || !a.IsFinite() {
		return Of(plain)
	}
	return a.Abs().Log().Mul(b).Exp().Mul(Of(math.Pow(a.Sign(), p)))
}

func (a Number) Sinh() Number {
	switch x := a.Float(); {
	case a.e < 0:
		return a
	case math.Abs(x) > logUnit:
		return a.Abs().Exp().Mul(Of(a.Sign() / 2))
	default:
		return Of(math.Sinh(x))
	}
}

// Atan2 is the angle of the point (x, y).
func Atan2(y, x Number) Number {
	size := y.Abs().Add(x.Abs())
	if size.IsZero() || !size.IsFinite() {
		return Of(math.Atan2(y.m, x.m))
	}
	return Of(math.Atan2(y.Div(size).Float(), x.Div(size).Float()))
}
