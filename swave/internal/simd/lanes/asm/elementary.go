package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
)

// Adding rounder to a double rounds it to an integer, which then sits in the low bits.
const rounder = 0x1.8p52

// reductionLimit is the largest argument that three doubles of π reduce accurately.
const reductionLimit = 1e9

var (
	halfPiParts = []float64{0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54, -0x1.f1976b7ed8fbcp-110}
	ln2Parts    = []float64{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56}
)

// Chebyshev interpolants, computed to 50 digits.
// Each leaves a relative error under 2e-17 in its function.
var (
	// (sin r / r − 1)/r² in r², for |r| ≤ π/4.
	sinQuarter = []float64{
		-0.16666666666666666, 0.008333333333330925, -0.00019841269836722418,
		2.755731608381636e-06, -2.5051127944014188e-08, 1.5917848524808262e-10,
	}
	// cos r in r², for |r| ≤ π/4.
	cosQuarter = []float64{
		1, -0.5, 0.041666666666666664, -0.0013888888888887382, 2.480158729874307e-05,
		-2.7557317260008837e-07, 2.0876143827993133e-09, -1.1382456778061306e-11,
	}
	// (sin r / r − 1)/r² in r², for |r| ≤ π/2.
	sinHalf = []float64{
		-0.16666666666666666, 0.008333333333333316, -0.00019841269841254795,
		2.7557319219115013e-06, -2.505210761086116e-08, 1.6058976915095007e-10,
		-7.643957622560617e-13, 2.7312868913092307e-15,
	}
	// (eʳ − 1 − r)/r², for |r| ≤ ln √2.
	expTail = []float64{
		0.5, 0.1666666666666667, 0.04166666666666667, 0.008333333333326084,
		0.0013888888888883711, 0.0001984126987500228, 2.480158732567746e-05,
		2.755725517000089e-06, 2.755727347871858e-07, 2.5105312729622103e-08,
		2.09147553258932e-09,
	}
	// (2 artanh s / s − 2)/s² in s², for |s| ≤ 3 − 2√2.
	logTail = []float64{
		0.666666666666667, 0.3999999999989827, 0.2857142862653362, 0.22222211043776857,
		0.18182895750119193, 0.1533150161114533, 0.1461916613488797,
	}
)

// reduce replaces x by x − n·scale·Σ parts, which is Cody and Waite's argument reduction.
func reduce(x, n group, scale float64, parts []float64) {
	for _, part := range parts {
		subtractProduct(x, n, load(constant(scale*part)))
	}
}

func loadAngle(t tile) group {
	x := load(t.in[0])
	t.flag(compare(abs(x), notLessEqual, constant(reductionLimit)))
	return x
}

// oddSeries replaces r by r + r³·p(r²).
func oddSeries(r, square group, coefficients []float64) {
	p := polynomial(square, coefficients...)
	each(VMULPD, square, p, p)
	addProduct(r, r, p)
}

func trigonometricKernels() {
	// sin x = (−1)ⁿ sin(x − nπ) and cos x = (−1)ⁿ sin(x − (n − ½)π).
	for _, f := range []struct {
		name  string
		shift float64
	}{{"sin", 0}, {"cos", 0.5}} {
		pointwise(f.name, shape{in: 1, out: 1, side: 4, flags: true}, func(t tile) {
			r := loadAngle(t)
			var rounded, n group
			if f.shift == 0 {
				rounded = affine(r, 1/math.Pi, rounder)
				n = sub(rounded, constant(rounder))
			} else {
				rounded = add(affine(r, 1/math.Pi, f.shift), constant(rounder))
				n = sub(sub(rounded, constant(rounder)), constant(f.shift))
			}
			reduce(r, n, 2, halfPiParts)
			r = xor(r, shiftLeft(rounded, 63))
			oddSeries(r, mul(r, r), sinHalf)
			// Rounding may pass ±1. With r as the first operand, a NaN survives the clamping.
			r = apply(VMAXPD, apply(VMINPD, r, load(constant(1))), load(constant(-1)))
			store(r, t.out[0])
		})
	}
	if wide() {
		wideSinCosKernel()
		return
	}
	pointwise("sinCos", shape{in: 1, out: 2, side: 4, flags: true}, func(t tile) {
		sin := loadAngle(t)
		rounded := affine(sin, 2/math.Pi, rounder)
		reduce(sin, sub(rounded, constant(rounder)), 1, halfPiParts)
		// The quadrant waits in the output, which frees registers for four polynomials at once.
		store(rounded, t.out[0])
		square := mul(sin, sin)
		oddSeries(sin, square, sinQuarter)
		cos := polynomial(square, cosQuarter...)
		for i := range sin {
			quadrant := load(t.out[0][i : i+1])
			odd := shiftLeft(quadrant, 63)
			lowerHalf := and(shiftLeft(quadrant, 62), signBit())
			s, c := sin[i:i+1], cos[i:i+1]
			store(xor(choose(odd, c, s), lowerHalf), t.out[0][i:i+1])
			store(xor(choose(odd, s, c), xor(lowerHalf, odd)), t.out[1][i:i+1])
		}
	})
}

// splitExponent replaces x by r = x − n ln 2, and returns rounder + bias + n.
func splitExponent(x group, bias float64) group {
	rounded := affine(x, math.Log2E, rounder+bias)
	reduce(x, sub(rounded, constant(rounder+bias)), 1, ln2Parts)
	return rounded
}

// expMinusOne replaces a reduced r by eʳ − 1.
func expMinusOne(r group) {
	p := polynomial(r, expTail...)
	each(VMULPD, r, p, p)
	addProduct(r, r, p)
}

func exponentialKernels() {
	plain("exp", 1, 4, func(in []group) group {
		// With x as the first operand, a NaN survives the clamping.
		x := apply(VMAXPD, apply(VMINPD, in[0], load(constant(710))), load(constant(-750)))
		rounded := splitExponent(x, 2*1023)
		expMinusOne(x)
		if wide() {
			return apply(VSCALEFPD, sub(rounded, constant(rounder+2*1023)), add(x, constant(1)))
		}
		// 2ⁿ goes in as two factors, so that overflow and gradual underflow come out right.
		half := affine(rounded, 0.5, rounder/2)
		rest := shiftLeft(apply(VPSUBQ, half, rounded), 52)
		half = shiftLeft(half, 52)
		timesPlus(x, half, half)
		return mul(x, rest)
	})
	plain("tanh", 1, 4, func(in []group) group {
		x := abs(load(in[0]))
		x = apply(VMINPD, add(x, x), load(constant(40)))
		power := shiftLeft(splitExponent(x, 1023), 52)
		expMinusOne(x)
		timesPlus(x, power, sub(power, constant(1)))
		return or(div(x, add(x, constant(2))), and(load(in[0]), signBit()))
	})
	pointwise("log", shape{in: 1, out: 1, side: 2, flags: true}, func(t tile) {
		x := load(t.in[0])
		tooSmall := compare(x, notAtLeast, constant(0x1p-1022))
		tooLarge := compare(x, notLessEqual, constant(math.MaxFloat64))
		t.flag(or(tooSmall, tooLarge))
		// x = 2ⁿ(1 + f) with √½ ≤ 1 + f < √2.
		root := math.Float64bits(math.Sqrt2 / 2)
		shifted := apply(VPADDQ, pattern(math.Float64bits(1)-root), x)
		n := sub(or(shiftRight(shifted, 52), constant(0x1p52)), constant(0x1p52+1023))
		f := sub(apply(VPADDQ, pattern(root), and(shifted, pattern(1<<52-1))), constant(1))
		s := div(f, add(f, constant(2)))
		square := mul(s, s)
		tail := polynomial(square, logTail...)
		each(VFMSUB213PD, f, square, tail)
		addProduct(f, s, tail)
		addProduct(f, n, constant(ln2Parts[1]))
		addProduct(f, n, constant(ln2Parts[0]))
		store(f, t.out[0])
	})
}
