package lanes

import (
	"math"
	"math/bits"
)

// The standard library's sin and cos lose relative accuracy near their zeros, and its
// exp and log misjudge the ends of their ranges on some processors. These do not.

const (
	smallestNormal = 0x1p-1022
	// Up to here three doubles hold enough digits of π/2. The assembly uses the same limit.
	reductionLimit = 1e9
)

func sineCosine(x float64) (sin, cos float64) {
	quadrant, r := reduce(x)
	sin, cos = math.Sincos(r)
	if quadrant&1 != 0 {
		sin, cos = cos, -sin
	}
	if quadrant&2 != 0 {
		return -sin, -cos
	}
	return sin, cos
}

// reduce writes x as quadrant·π/2 + r with |r| ≤ π/4; only the last two bits of quadrant count.
func reduce(x float64) (quadrant int64, r float64) {
	switch {
	case math.Abs(x) <= reductionLimit:
		n := math.RoundToEven(x * (2 / math.Pi))
		r = math.FMA(-n, 0x1.921fb54442d18p+0, x)
		r = math.FMA(-n, 0x1.1a62633145c07p-54, r)
		return int64(n), math.FMA(-n, -0x1.f1976b7ed8fbcp-110, r)
	case math.IsNaN(x) || math.IsInf(x, 0):
		return 0, math.NaN()
	case x < 0:
		quadrant, r = reduceHuge(-x)
		return -quadrant, -r
	}
	return reduceHuge(x)
}

// twoOverPi is 2/π in base 2⁶⁴, from its integer part on.
var twoOverPi = [...]uint64{
	0, 0xa2f9836e4e441529, 0xfc2757d1f534ddc0, 0xdb6295993c439041,
	0xfe5163abdebbc561, 0xb7246e3a424dd2e0, 0x06492eea09d1921c, 0xfe1deb1cb129a73e,
	0xe88235f52ebb4484, 0xe99c7026b45f7e41, 0x3991d639835339f4, 0x9c845f8bbdf9283b,
	0x1ff897ffde05980f, 0xef2f118b5a0a6d1f, 0x6d367ecf27cb09b7, 0x4f463f669e5fea2d,
	0x7527bac7ebe5f17b, 0x3d0739f78a5292ea, 0x6bfb5fb11f8d5d08, 0x56033046fc7b6bab,
}

// reduceHuge multiplies by those 192 bits of 2/π that matter for x, after Payne and Hanek, "Radian
// reduction for trigonometric functions" (1983).
func reduceHuge(x float64) (quadrant int64, r float64) {
	mantissa := math.Float64bits(x)&(1<<52-1) | 1<<52
	start := int(math.Float64bits(x)>>52) - 1075 + 62
	word := func(i int) uint64 {
		return twoOverPi[start/64+i]<<(start%64) | twoOverPi[start/64+i+1]>>(64-start%64)
	}
	carried, _ := bits.Mul64(mantissa, word(2))
	high, low := bits.Mul64(mantissa, word(1))
	low, carry := bits.Add64(low, carried, 0)
	high += mantissa*word(0) + carry

	quadrant = int64((high + 1<<61) >> 62)
	high = high<<2 | low>>62
	low <<= 2
	scale := math.Pi / 2 * 0x1p-64
	if int64(high) < 0 {
		high = ^high
		low = ^low
		scale = -scale
	}
	return quadrant, (float64(high) + float64(low)*0x1p-64) * scale
}

func exponential(x float64) float64 {
	if x > 709 {
		return math.Exp(x-1) * math.E
	}
	return math.Exp(x)
}

// Logarithm is math.Log, also for subnormal numbers.
func Logarithm(x float64) float64 {
	if x > 0 && x < smallestNormal {
		return math.Log(x*0x1p64) - 64*math.Ln2
	}
	return math.Log(x)
}

// Power is math.Pow, whose logarithm of a subnormal x may be wrong.
func Power(x, y float64) float64 {
	if x > 0 && x < smallestNormal && y != math.Trunc(y) && math.Abs(y) < 2 {
		return math.Pow(x*0x1p64, y) * math.Exp2(-64*y)
	}
	return math.Pow(x, y)
}
