// Package feature searches a formula for what samples of it would miss. Interval bounds say where
// to look, and bisection closes in. What is reported rests on values at points alone, so the
// overestimate of the bounds costs time but finds nothing false.
package feature

import (
	"container/heap"
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

const (
	// Time is the axis after x, y and z.
	Time = 3
	// finest is the share of the coordinates below which a length is lost in their rounding.
	finest = 0x1p-46
)

// Point has the coordinates x, y, z and t.
type Point [4]float64

// Box is flat along the axes that a formula does not use.
type Box struct{ Low, High Point }

func (b Box) side(axis int) float64 { return b.High[axis] - b.Low[axis] }

// at returns the point that lies these shares of the way along the sides.
func (b Box) at(shares Point) (p Point) {
	for axis, share := range shares {
		p[axis] = b.Low[axis] + share*b.side(axis)
	}
	return p
}

// scattered returns the shares of point i of a Kronecker sequence, which keeps step with no grid.
func scattered(i int) (shares Point) {
	for axis, root := range [...]float64{math.Phi, math.Sqrt2, math.SqrtE, math.SqrtPi} {
		_, shares[axis] = math.Modf(float64(i+1) * root)
	}
	return shares
}

// Function is a formula on a box. It is not safe for concurrent use.
type Function struct {
	Domain Box
	Bounds expr.Enclosure
	// Terms bound the summands of the formula. One may be a needle that the others overshadow.
	Terms []expr.Enclosure

	// calls counts those of Bounds, and argument keeps them from allocating.
	calls    int
	argument Box
}

func (f *Function) over(b Box) (least, most float64) {
	f.calls++
	f.argument = b
	return f.Bounds(f.argument.Low[:], f.argument.High[:])
}

// At returns the value at a point, or NaN if that is not finite.
func (f *Function) At(p Point) float64 {
	if least, most := f.over(Box{p, p}); least == most && !math.IsInf(least, 0) {
		return least
	}
	return math.NaN()
}

// shortest is the least length along an axis that can be told from a point.
func (f *Function) shortest(axis int) float64 {
	return finest * max(-f.Domain.Low[axis], f.Domain.High[axis])
}

// part is a box with the score of its bounds, and its mean side as a share of the domain's.
type part struct {
	Box
	score, size float64
}

// parts is a heap, with large boxes of high score on top.
type parts []part

func (q parts) Len() int           { return len(q) }
func (q parts) Less(i, j int) bool { return q[i].score*q[i].size > q[j].score*q[j].size }
func (q parts) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *parts) Push(p any)        { *q = append(*q, p.(part)) }

func (q *parts) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// search is a branch and bound, which halves a box if visit agrees. It dives into the half of
// higher score, so that it reaches a needle of any width, and then starts anew from the best box
// that it passed, so that no jump or pole holds it up. No dive starts after budget calls of the
// bounds.
func (f *Function) search(
	budget int, score func(least, most float64) float64, visit func(part) bool,
) {
	rate := func(b Box) part {
		p := part{Box: b, score: score(f.over(b))}
		if !(p.score < 1e300) {
			p.score = 1e300
		}
		for axis := range b.Low {
			if b.side(axis) > 0 {
				p.size += b.side(axis) / f.Domain.side(axis) / 4
			}
		}
		return p
	}
	queue := parts{rate(f.Domain)}
	for end := f.calls + budget; len(queue) > 0 && f.calls < end; {
		for p := heap.Pop(&queue).(part); visit(p); {
			higher, lower, divisible := f.halve(p, rate)
			if !divisible {
				break
			}
			heap.Push(&queue, lower)
			p = higher
		}
	}
}

// halve cuts a box along the axis that lowers the scores most. Long sides are favoured a little,
// which decides where no single cut helps.
func (f *Function) halve(p part, rate func(Box) part) (higher, lower part, divisible bool) {
	best := 0.0
	for axis := range p.Low {
		if p.side(axis) <= f.shortest(axis) {
			continue
		}
		left, right := p.Box, p.Box
		left.High[axis] = p.Low[axis] + p.side(axis)/2
		right.Low[axis] = left.High[axis]
		a, b := rate(left), rate(right)
		gain := max(2-(a.score+b.score)/p.score, 0) + 0.01
		if gain *= math.Sqrt(p.side(axis) / f.Domain.side(axis)); gain > best {
			best = gain
			higher, lower = a, b
		}
	}
	if lower.score > higher.score {
		higher, lower = lower, higher
	}
	return higher, lower, best > 0
}

// Peak returns about the largest absolute value and its place, or 0 if it finds none above floor.
// It does not climb a pole.
func (f *Function) Peak(floor float64) (size float64, at Point) {
	const budget, samples = 1000, 32
	for i := range samples {
		p := f.Domain.at(scattered(i))
		if value := math.Abs(f.At(p)); value > max(size, floor) {
			size, at = value, p
		}
	}
	magnitude := func(least, most float64) float64 { return max(-least, most) }
	f.search(budget, magnitude, func(b part) bool {
		if b.score <= max(2*size, floor) {
			return false
		}
		p := b.at(scattered(f.calls))
		value := math.Abs(f.At(p))
		if value > max(size, floor) && b.score <= 2*value && !f.isNearPole(b.Box) {
			size, at = value, p
		}
		return true
	})
	return size, at
}

// isNearPole reports whether the bounds are infinite within a few times the size of a box.
func (f *Function) isNearPole(b Box) bool {
	for axis := range b.Low {
		reach := 4 * b.side(axis)
		b.Low[axis] = max(b.Low[axis]-reach, f.Domain.Low[axis])
		b.High[axis] = min(b.High[axis]+reach, f.Domain.High[axis])
	}
	least, most := f.over(b)
	return math.IsInf(most-least, 0)
}
