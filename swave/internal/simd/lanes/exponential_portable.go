package lanes

import "math"

// The polynomials are those of ./asm, in Estrin's order: it has shorter chains than Horner's.

const (
	// ln2High has 32 bits, so its product with an exponent is exact.
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
	// Up to here the power of two in eˣ is a normal number.
	ordinaryExponent = 708
)

// splitExponent writes eˣ as power·eʳ with |r| ≤ ln √2, for |x| ≤ ordinaryExponent.
func splitExponent(x float64) (power, r float64) {
	const shift = rounder + 1023
	shifted := x*math.Log2E + shift
	n := shifted - shift
	return math.Float64frombits(math.Float64bits(shifted) << 52), x - n*ln2High - n*ln2Low
}

// expMinusOne replaces each reduced r by eʳ − 1.
func expMinusOne(row *Row) {
	for l, r := range row {
		r2 := r * r
		r4 := r2 * r2
		low := 0.5 + r*0.1666666666666667 + r2*(0.04166666666666667+r*0.008333333333326084)
		middle := 0.0013888888888883711 + r*0.0001984126987500228 +
			r2*(2.480158732567746e-05+r*2.755725517000089e-06)
		high := 2.755727347871858e-07 + r*2.5105312729622103e-08 + r2*2.09147553258932e-09
		row[l] = r + r2*(low+r4*(middle+r4*high))
	}
}

func expRow(out, in *Row) {
	var power, rest Row
	for l, x := range in {
		power[l], rest[l] = splitExponent(x)
	}
	expMinusOne(&rest)
	for l, x := range in {
		if x*x <= ordinaryExponent*ordinaryExponent {
			out[l] = power[l] * (1 + rest[l])
		} else {
			out[l] = exponential(x)
		}
	}
}

func tanhRow(out, in *Row) {
	// From here on tanh rounds to 1.
	const saturated = 20
	var power, rest Row
	for l, x := range in {
		size := math.Abs(x)
		if size > saturated {
			size = saturated
		}
		power[l], rest[l] = splitExponent(size + size)
	}
	expMinusOne(&rest)
	for l, x := range in {
		grown := rest[l]*power[l] + (power[l] - 1)
		out[l] = math.Copysign(grown/(grown+2), x)
	}
}

func logRow(out, in *Row) {
	// x = 2ⁿ(1 + f) with √½ ≤ 1 + f < √2, and ln(1 + f) = 2 artanh s.
	var exponent, fraction, ratio Row
	for l, x := range in {
		n := int64(math.Float64bits(x)-math.Float64bits(math.Sqrt2/2)) >> 52
		f := math.Float64frombits(math.Float64bits(x)-uint64(n)<<52) - 1
		exponent[l] = float64(n)
		fraction[l] = f
		ratio[l] = f / (f + 2)
	}
	for l, x := range in {
		if !(x >= smallestNormal && x <= math.MaxFloat64) {
			out[l] = Logarithm(x)
			continue
		}
		n, f, s := exponent[l], fraction[l], ratio[l]
		s2 := s * s
		s4 := s2 * s2
		low := 0.666666666666667 + s2*0.3999999999989827 +
			s4*(0.2857142862653362+s2*0.22222211043776857)
		high := 0.18182895750119193 + s2*0.1533150161114533 + s4*0.1461916613488797
		out[l] = n*ln2High + (f + (s*(s2*(low+s4*s4*high)-f) + n*ln2Low))
	}
}
