package composed

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Comparisons give 0 or 1, so products with them choose between cases exactly, within one loop.
// Terms that vanish are made −0, because adding that keeps the sign of a zero.

const (
	// Adding rounder to a number below 2⁵¹ in size rounds it to a whole one.
	rounder        = 0x1.8p52
	smallestNormal = 0x1p-1022
)

// beyond is infinite where |x| exceeds the limit.
func (r *recipe) beyond(x value, limit float64) value {
	return r.mul(x, number(math.MaxFloat64/limit))
}

// minusNearest is −n for the whole number n nearest to x.
func (r *recipe) minusNearest(x value) value {
	return r.sub(number(rounder), r.add(x, number(rounder)))
}

func floor(r *recipe, x value) {
	nearest := r.mul(number(-1), r.minusNearest(x))
	roundedUp := r.less(x, nearest)
	result := r.do(lanes.Dot2Add, number(-1), roundedUp, number(0), x, nearest)
	r.guard(result, r.beyond(x, 0x1p50), 0)
}

func sinh(r *recipe, x value) {
	exp := r.do(lanes.Exp, x)
	sinhFromExps(r, []value{x, exp, r.div(number(1), exp)})
}

// sinhFromExps is a series below 1, where the exponentials would cancel.
func sinhFromExps(r *recipe, in []value) {
	x, rising, falling := in[0], in[1], in[2]
	large := r.dot2(number(0.5), rising, number(-0.5), falling)
	square := r.mul(x, x)
	small := r.mul(x, r.series(square, sinhTail))
	test := r.beyond(x, 708)
	r.guard(r.do(lanes.Select, r.less(square, number(1)), small, large), test, 0)
}

// angle is atan t − backTurns·π/2, for |t| ≤ 1.
func (r *recipe) angle(t, backTurns value) value {
	ratio := r.series(r.mul(t, t), atanTail)
	return r.mulAdd(t, ratio, r.mul(number(-math.Pi/2), backTurns))
}

// atan is ±π/2 + atan(−1/x) for |x| > 1.
func atan(r *recipe, x value) {
	above := r.less(number(1), x)
	below := r.less(x, number(-1))
	backTurns := r.sub(below, above)
	minusSin := r.mul(number(-1), r.sub(above, below))
	cos := r.sub(number(1), r.add(above, below))
	t := r.div(r.mulAdd(cos, x, minusSin), r.sub(cos, r.mul(minusSin, x)))
	r.guard(r.angle(t, backTurns), x, 0)
}

// atan2 turns the point by right angles until it lies within π/4 of the positive x axis.
func atan2(r *recipe, in []value) {
	y, x := in[0], in[1]
	minusY := r.mul(number(-1), y)
	topOrLeft := r.less(x, y)
	bottomOrLeft := r.less(x, minusY)
	negative := r.less(y, number(0))
	sin := r.sub(topOrLeft, bottomOrLeft)
	cos := r.sub(number(1), r.add(topOrLeft, bottomOrLeft))
	t := r.div(r.dot2(cos, y, r.mul(number(-1), sin), x), r.dot2(cos, x, sin, y))
	left := r.mul(topOrLeft, bottomOrLeft)
	halfTurn := r.mulAdd(number(4), negative, number(-2))
	result := r.angle(t, r.mulAdd(left, halfTurn, r.sub(bottomOrLeft, topOrLeft)))
	// On the cut the sign of a zero y decides. The origin and infinities have made t NaN.
	offCut := r.mulAdd(left, y, r.sub(number(1), left))
	r.guard(result, r.mulAdd(number(0), t, offCut), smallestNormal)
}

// asin is ±(π/2 − 2 asin √((1 − |x|)/2)) for |x| > ½.
func asin(r *recipe, x value) {
	above := r.less(number(0.5), x)
	below := r.less(x, number(-0.5))
	sign := r.sub(above, below)
	backTurns := r.sub(below, above)
	outer := r.add(above, below)
	inner := r.mul(r.sub(number(1), outer), x)
	square := r.dot2(inner, x, number(0.5), r.mulAdd(backTurns, x, outer))
	root := r.do(lanes.Sqrt, square)
	t := r.mulAdd(r.mul(number(-2), sign), root, inner)
	r.mulAdd(t, r.series(square, asinTail), r.mul(number(-math.Pi/2), backTurns))
}

// erf is a series up to 1, and ±(1 − a polynomial's fourth power) beyond.
// From 6 on it rounds to ±1.
func erf(r *recipe, x value) {
	size := r.do(lanes.Min, r.do(lanes.Abs, x), number(6))
	fourthRoot := r.polynomial(r.add(size, number(-1.5)), erfLarge)
	root := r.mul(fourthRoot, fourthRoot)
	large := r.mulAdd(r.mul(number(-1), root), root, number(1))
	square := r.mul(x, x)
	ratio := r.mulAdd(r.polynomial(square, erfSmall[1:]), square, number(erfSmall[0]))
	xOrSign := r.do(lanes.Max, r.do(lanes.Min, x, number(1)), number(-1))
	r.mul(xOrSign, r.do(lanes.Select, r.less(number(1), size), large, ratio))
}

// pow is exp(y ln x) for x > 0, except at whole y, where people expect exact results.
func pow(r *recipe, in []value) {
	x, y := in[0], in[1]
	log := r.do(lanes.Log, x)
	fraction := r.add(y, r.minusNearest(y))
	r.guard(r.do(lanes.Exp, r.mul(y, log)), r.mulAdd(number(0), log, fraction), smallestNormal)
}

// loweredPow is xʸ⁺¹/x, unless that power has lost digits. The division need not wait for it.
func loweredPow(r *recipe, in []value) {
	x, power := in[0], in[2]
	result := r.mul(power, r.div(number(1), x))
	r.guard(result, r.mulAdd(number(0), result, power), smallestNormal)
}
