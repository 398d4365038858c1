package lanes

import (
	"math"
	"math/big"
)

// The portable sin and cos turn the nearest of some points on the unit circle by a small angle.
// That takes half the arithmetic of polynomials over a quadrant, and no choice between them.

const (
	// Adding rounder to a double rounds it to an integer, which then sits in the low bits.
	rounder = 0x1.8p52

	circlePoints = 512
	arc          = 2 * math.Pi / circlePoints
	// The first two parts of arc have 33 bits, so their multiples up to 2²⁰ are exact.
	arcHigh   = 0x1.921fb544p+0 * 4 / circlePoints
	arcMiddle = 0x1.0b4611a6p-34 * 4 / circlePoints
	arcLow    = arc - arcHigh - arcMiddle
	maxAngle  = (1<<20 - 1) * arc
)

type circlePoint struct{ sin, cos float64 }

var circle [circlePoints]circlePoint

// The points are correctly rounded, and those on the axes exact.
func init() {
	const quarter = circlePoints / 4
	number := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(128) }
	// Halving angles from π/2 on gives 2 cos(arc).
	twiceCos := number(0)
	for parts := 1; parts < quarter; parts *= 2 {
		twiceCos.Sqrt(twiceCos.Add(twiceCos, number(2)))
	}
	var cosines [quarter + 1]float64
	previous := number(0).Quo(twiceCos, number(2))
	current := number(1)
	for i := range quarter {
		cosines[i], _ = current.Float64()
		next := number(0).Mul(twiceCos, current)
		previous, current = current, next.Sub(next, previous)
	}
	for i := range quarter {
		sin, cos := cosines[quarter-i], cosines[i]
		circle[i] = circlePoint{sin, cos}
		circle[i+quarter] = circlePoint{cos, -sin}
		circle[i+2*quarter] = circlePoint{-sin, -cos}
		circle[i+3*quarter] = circlePoint{-cos, sin}
	}
}

// The loops copy their factors from variables, which the compiler then keeps in registers.
// It would load a constant again for each lane.
var (
	reduction = struct{ perArc, shift, high, middle, low float64 }{
		1 / arc, rounder, arcHigh, arcMiddle, arcLow,
	}
	// The term in r⁴ makes up for nine tenths of the missing one in r⁶.
	smallAngle = taylor{-0.5, -1.0 / 6, 1.0/24 - 0.894*(arc/2)*(arc/2)/720, 1.0 / 120}
)

// taylor holds the factors of r² to r⁵ in cos r + sin r.
type taylor struct{ second, third, fourth, fifth float64 }

// turn returns sin r and cos r − 1, for |r| ≤ arc/2.
func (t taylor) turn(r float64) (sin, cosLessOne float64) {
	square := r * r
	return r + r*square*(square*t.fifth+t.third), square * (square*t.fourth + t.second)
}

// angles holds a row as arcs·arc + rest. Splitting first and turning afterwards keeps the chains
// of dependent operations short, so that the processor overlaps many lanes.
type angles struct {
	// Only the low bits of arcs count.
	arcs [Width]uint64
	rest Row
}

// split reports true only if no angle is too large.
func (a *angles) split(row *Row) bool {
	perArc := reduction.perArc
	shift := reduction.shift
	high, middle, low := reduction.high, reduction.middle, reduction.low
	_, _ = a.rest[0], row[0] // Check for nil outside the loop.
	squares := 0.0
	for l, x := range row {
		shifted := x*perArc + shift
		a.arcs[l] = math.Float64bits(shifted)
		n := shifted - shift
		a.rest[l] = x - n*high - n*middle - n*low
		squares += x * x
	}
	return squares <= maxAngle*maxAngle
}

func tooLarge(angle float64) bool { return angle*angle > maxAngle*maxAngle }

func (a *angles) sinesAndCosines(sin, cos *Row, points *[circlePoints]circlePoint) {
	small := smallAngle
	_, _, _, _ = a.rest[0], sin[0], cos[0], points[0] // Check for nil outside the loop.
	for l := range Width {
		p := points[a.arcs[l]%circlePoints]
		s, c := small.turn(a.rest[l])
		sin[l] = p.sin + (p.sin*c + p.cos*s)
		cos[l] = p.cos + (p.cos*c - p.sin*s)
	}
}

func sinCosGo(call *Call, first, count int) bool {
	in := call.In[0].cursor(first, count)
	sines := call.Out[0].cursor(first, count)
	cosines := call.Out[1].cursor(first, count)
	var a angles
	for i := range count {
		ordinary := a.split(in.at(i))
		sin, cos := sines.at(i), cosines.at(i)
		a.sinesAndCosines(sin, cos, &circle)
		if ordinary {
			continue
		}
		for l, x := range in.at(i) {
			if tooLarge(x) {
				sin[l], cos[l] = sineCosine(x)
			}
		}
	}
	return false
}

// shiftedSine is the kernel of sin(x + quarters·π/2), for 0 or 1 quarters.
func shiftedSine(quarters uint64) pointwiseKernel {
	return func(call *Call, first, count int) bool {
		in := call.In[0].cursor(first, count)
		results := call.Out[0].cursor(first, count)
		var a angles
		for i := range count {
			ordinary := a.split(in.at(i))
			out := results.at(i)
			a.sines(out, quarters*circlePoints/4)
			if ordinary {
				continue
			}
			for l, x := range in.at(i) {
				if tooLarge(x) {
					sin, cos := sineCosine(x)
					out[l] = [2]float64{sin, cos}[quarters]
				}
			}
		}
		return false
	}
}

func (a *angles) sines(out *Row, lead uint64) {
	small := smallAngle
	for l := range out {
		p := circle[(a.arcs[l]+lead)%circlePoints]
		s, c := small.turn(a.rest[l])
		out[l] = p.sin + (p.sin*c + p.cos*s)
	}
}
