package feature

import (
	"math"
	"slices"
)

const (
	// faint is the share of a function's size below which a change is not followed.
	faint = 0.01
	// marked is the share that a feature must reach. A cusp, which is narrow at every scale, is
	// followed until it is faint, and so does not count.
	marked = 0.03
)

// Narrow is a peak, a dip or a wave that is too short for some samples.
type Narrow struct {
	At   Point
	Axis int
	// Width is about that of the feature, and Height its rise above the surroundings.
	Width, Height float64
	// sign is 1 for a peak and −1 for a dip.
	sign float64
}

type Sampling struct {
	// Spacing is the widest along each axis, and 0 along those that are not to be judged.
	Spacing Point
	// Misses has the last word on a feature, as the spacing may be finer at its place.
	Misses func(Narrow) bool
}

// FindNarrow looks for a feature that is marked beside size and that the sampling misses.
// Its work is a few times budget evaluations at most, however fine the sampling is.
func (f *Function) FindNarrow(s Sampling, size float64, budget int) (found Narrow, ok bool) {
	finder := narrowFinder{Function: f, size: size}
	follow := func(guide *Function, floor float64, budget int) {
		width := func(least, most float64) float64 { return most - least }
		guide.search(budget, width, func(b part) bool {
			if ok || b.score <= floor {
				return false
			}
			found, ok = finder.missedAt(b.at(scattered(guide.calls)), s)
			return !ok
		})
	}
	for _, term := range f.Terms {
		guide := &Function{Domain: f.Domain, Bounds: term}
		peak, _ := guide.Peak(0)
		follow(guide, marked*peak, budget/32)
	}
	follow(f, marked*size, budget)
	return found, ok
}

type narrowFinder struct {
	*Function
	size float64
	// body is the point that last showed a feature to be a tip.
	body Point
}

func (f *narrowFinder) missedAt(p Point, s Sampling) (Narrow, bool) {
	for axis, spacing := range s.Spacing {
		if spacing == 0 || f.Domain.side(axis) == 0 {
			continue
		}
		// The factor lets a plateau of exactly two cells pass.
		if n, found := f.narrowest(p, axis, 0.999*spacing); found && s.Misses(n) && !f.isTip(n) {
			return n, true
		}
	}
	return Narrow{}, false
}

// IsLateStart reports whether a feature is only a gap at an end of the domain, as a quick ramp from
// zero leaves. Integrals then lose no more than at any jump.
func (f *Function) IsLateStart(n Narrow) bool {
	beside := f.At(f.moved(n.At, n.Axis, 2*n.Width))
	return f.toEnd(n.At, n.Axis) < n.Width && math.Abs(f.At(n.At)) < math.Abs(beside)
}

func (f *Function) toEnd(p Point, axis int) float64 {
	return min(p[axis]-f.Domain.Low[axis], f.Domain.High[axis]-p[axis])
}

// moved shifts a point along an axis, and reflects it at the ends of the domain.
func (f *Function) moved(p Point, axis int, by float64) Point {
	low := f.Domain.Low[axis]
	if p[axis] += by; p[axis] < low || p[axis] > f.Domain.High[axis] {
		p[axis] = low + math.Abs(math.Remainder(p[axis]-low, 2*f.Domain.side(axis)))
	}
	return p
}

// rise returns by how much the value at p lies above, or below, both values at a distance.
// It is 0 on a slope and at a jump.
func (f *Function) rise(p Point, value float64, axis int, distance float64) float64 {
	left := value - f.At(f.moved(p, axis, -distance))
	right := value - f.At(f.moved(p, axis, distance))
	switch {
	case left > 0 && right > 0:
		return min(left, right)
	case left < 0 && right < 0:
		return max(left, right)
	}
	return 0
}

// narrowest halves the spacing while p stands out, and keeps the last at which it is narrow.
func (f *narrowFinder) narrowest(p Point, axis int, spacing float64) (n Narrow, found bool) {
	for ; spacing > 4*f.shortest(axis); spacing /= 2 {
		value := f.At(p)
		// No wave has a period that divides both distances.
		rise := f.rise(p, value, axis, spacing)
		if !(math.Abs(rise) > faint*f.size) {
			rise = f.rise(p, value, axis, spacing/math.Phi)
		}
		if !(math.Abs(rise) > faint*f.size) {
			return n, n.Height > marked*f.size
		}
		sign := math.Copysign(1, rise)
		p = f.climb(p, axis, sign, spacing)
		if height := f.heightIfNarrow(p, axis, sign, spacing); height > 0 {
			n = Narrow{At: p, Axis: axis, Width: spacing, Height: height, sign: sign}
		}
	}
	// A single point, as in x == 0.5, or a pole.
	return n, false
}

// climb moves towards the top of sign·f, by less than the spacing.
func (f *Function) climb(p Point, axis int, sign, spacing float64) Point {
	top := sign * f.At(p)
	for step := spacing / 3; step > spacing/500; step /= 1.9 {
		for _, by := range [...]float64{-step, step} {
			q := f.moved(p, axis, by)
			if value := sign * f.At(q); value > top {
				p, top = q, value
				break
			}
		}
	}
	return p
}

// heightIfNarrow returns the height of the top of sign·f at p, if the spacing is too wide for it,
// and else 0. That is so if it has fallen half way at half the spacing, like the shortest wave of a
// grid, or all the way at one spacing. For exp(−x²/w²) the latter means w < 0.66 spacings, where
// the sum over a grid begins to be off by several per cent.
func (f *Function) heightIfNarrow(p Point, axis int, sign, spacing float64) float64 {
	top := f.At(p)
	near, next, deepest := math.Inf(1), math.Inf(1), 0.0
	settles := true
	for _, side := range [...]float64{-spacing, spacing} {
		var falls [5]float64
		for i, distance := range [...]float64{0.5, 1, 1.4, 2.1, 3} {
			falls[i] = sign * (top - f.At(f.moved(p, axis, distance*side)))
		}
		near = min(near, falls[0])
		next = min(next, falls[1])
		far := slices.Max(falls[1:])
		deepest = max(deepest, far, falls[0])
		settles = settles && slices.Min(falls[1:]) > 0.9*far
	}
	// Reflection makes a top of every slope that ends at the boundary.
	isInner := f.toEnd(p, axis) > spacing/4
	switch {
	case isInner && near > 0.49*deepest:
		return max(near, next)
	case settles:
		return next
	}
	return 0
}

// isTip reports whether a feature is only the corner or the rim of a plateau that is wide
// elsewhere, as a short chord of a disc is.
func (f *narrowFinder) isTip(n Narrow) bool {
	const tries, checks = 2000, 7
	top := f.At(n.At)
	// stays reports whether f falls below the top by at most down, and rises by at most up.
	stays := func(from, to Point, down, up float64) bool {
		for i := range checks {
			share := (checks - float64(i)) / checks
			fall := n.sign * (top - f.At(Box{from, to}.at(Point{share, share, share, share})))
			if !(-up < fall && fall < down) {
				return false
			}
		}
		return true
	}
	isWide := func(q Point, side float64) bool {
		return stays(q, f.moved(q, n.Axis, side*1.5*n.Width), n.Height/2, math.Inf(1))
	}
	scales := max(1, int(math.Log2(f.Domain.side(n.Axis)/n.Width)))
	q := f.body
	for i := range tries {
		if i > 0 || q == (Point{}) {
			q = n.At
			for axis, share := range scattered(i) {
				if side := f.Domain.side(axis); side > 0 {
					q = f.moved(q, axis, math.Ldexp((2*share-1)*side, -(i%scales)))
				}
			}
		}
		if stays(n.At, q, n.Height/3, n.Height/3) && isWide(q, -1) && isWide(q, 1) {
			f.body = q
			return true
		}
	}
	return false
}
