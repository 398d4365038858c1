package figure

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"
)

// addGuides puts each claim beside its curve, and the other slopes side by side below all.
func (p *Panel) addGuides() {
	var x, y extent
	for _, c := range p.Curves {
		x.include(c.span())
		y.add(c.Y...)
	}
	if p.X.Base == 0 || p.Y.Base == 0 || x.low == x.high {
		return
	}
	data := p.Curves
	p.addClaims(x, max(y.high-y.low, 1))
	width := (x.high - x.low) / float64(max(2, len(p.Slopes)))
	clearance := 0.08 * max(y.high-y.low, 1)
	for i, slope := range slices.Sorted(slices.Values(p.Slopes)) {
		rise := slope * math.Log(p.X.Base) / math.Log(p.Y.Base)
		from := x.low + float64(i)*width
		to := from + 0.8*width
		start := slices.Min(starts(data, from, to, rise)) - clearance
		if drawable(start) && drawable(rise) {
			p.Curves = append(p.Curves, Curve{
				Name:  fmt.Sprintf("slope %.3g", slope),
				X:     []float64{from, to},
				Y:     []float64{start, start + rise*(to-from)},
				Style: Guide,
				Index: -1,
			})
		}
	}
}

// starts returns the heights at which a line with that rise would have to start, for its ends or
// its middle to meet one of the curves. From the least of them it passes below all.
func starts(curves []Curve, from, to, rise float64) (heights []float64) {
	for _, c := range curves {
		for _, x := range []float64{from, (from + to) / 2, to} {
			heights = append(heights, c.heightAt(x)-rise*(x-from))
		}
	}
	return heights
}

// heightAt interpolates the curve, and is +∞ beyond its ends.
func (c Curve) heightAt(x float64) float64 {
	for i := 1; i < len(c.Y); i++ {
		share := (x - c.X[i-1]) / (c.X[i] - c.X[i-1])
		if share >= -1e-9 && share <= 1+1e-9 && drawable(c.Y[i-1]+c.Y[i]) {
			return c.Y[i-1] + share*(c.Y[i]-c.Y[i-1])
		}
	}
	return math.Inf(1)
}

// Sizes as shares of the curves' extent, for the smallest panel.
const (
	guideGap    = 0.04  // between a curve and its guide
	labelHeight = 0.07  // of the label, which runs along the underside of a guide
	letterWidth = 0.025 // of one letter in it
)

// addClaims draws a guide for each bundle of curves. It goes below the small end, where an order
// ought to show, unless it is less in the way above the curves or further along them.
func (p *Panel) addClaims(x extent, height float64) {
	data := p.Curves
	var taken []strip
	for _, bundle := range bundles(data, height) {
		rise := bundle[0].Claim.Slope * math.Log(p.X.Base) / math.Log(p.Y.Base)
		var best strip
		fewest := math.MaxInt
		for _, s := range stripsBeside(bundle, rise, x.high-x.low, height) {
			count := s.collisions(data, taken, x.high)
			if count < fewest && drawable(s.guide.Y[0]) && drawable(s.guide.Y[1]) {
				best = s
				fewest = count
			}
		}
		if fewest < math.MaxInt {
			taken = append(taken, best)
			p.Curves = append(slices.Clip(p.Curves), best.guide)
		}
	}
}

// bundles groups the curves that have the same claim and start too close for a guide between them.
func bundles(curves []Curve, height float64) (all [][]Curve) {
	for _, c := range curves {
		x := c.span()
		if c.Claim.Slope == 0 || x.low == x.high {
			continue
		}
		isClose := func(other Curve) bool {
			distance := math.Abs(other.heightAt(x.low) - c.heightAt(x.low))
			return other.Claim == c.Claim && distance < (guideGap+labelHeight)*height
		}
		i := slices.IndexFunc(all, func(b []Curve) bool { return slices.ContainsFunc(b, isClose) })
		if i < 0 {
			all = append(all, []Curve{c})
		} else {
			all[i] = append(all[i], c)
		}
	}
	return all
}

// span returns the range of X between the gaps.
func (c Curve) span() (x extent) {
	for _, piece := range c.Pieces() {
		x.add(c.X[piece[0]:piece[1]]...)
	}
	return x
}

// strip is the room that a guide takes with its label, which may be the longer of the two.
type strip struct {
	guide               Curve
	rise, length, depth float64
}

// stripsBeside lists the places for a bundle's guide, the best first.
func stripsBeside(bundle []Curve, rise, width, height float64) (strips []strip) {
	claim := bundle[0].Claim
	guide := Curve{Name: fmt.Sprintf("%s: %.3g", claim.By, claim.Slope), Style: Guide, Index: -1}
	if len(bundle) == 1 {
		guide.Index = bundle[0].Index
	}
	x := bundle[0].span()
	run := 0.3 * (x.high - x.low)
	length := max(run, letterWidth*width*float64(utf8.RuneCountInString(guide.Name)))
	for place := range 5 {
		from := x.low + float64(place)*(x.high-x.low)/6
		var meeting extent
		meeting.add(starts(bundle, from, from+run, rise)...)
		if !meeting.hasValues {
			continue
		}
		below := meeting.low - guideGap*height
		above := meeting.high + (guideGap/2+labelHeight)*height
		for _, start := range []float64{below, above} {
			guide.X = []float64{from, from + run}
			guide.Y = []float64{start, start + rise*run}
			strips = append(strips, strip{guide, rise, length, labelHeight * height})
		}
	}
	return strips
}

// topAt returns the height of the strip's upper edge, and +∞ beyond its ends.
func (s strip) topAt(x float64) float64 {
	along := x - s.guide.X[0]
	if along < 0 || along > s.length {
		return math.Inf(1)
	}
	return s.guide.Y[0] + s.rise*along
}

// collisions counts how often the strip meets a curve, another strip or the right edge. Two
// labels on each other, or one cut off, are worse than a curve through one.
func (s strip) collisions(curves []Curve, taken []strip, rightEdge float64) (count int) {
	const points, unreadable = 12, 10
	for i := range points {
		x := s.guide.X[0] + s.length*(float64(i)+0.5)/points
		top := s.topAt(x)
		for _, c := range curves {
			if depth := top - c.heightAt(x); depth > -0.25*s.depth && depth < 1.1*s.depth {
				count++
			}
		}
		for _, other := range taken {
			if math.Abs(top-other.topAt(x)) < 1.25*s.depth {
				count += unreadable
			}
		}
		if x > rightEdge {
			count += unreadable
		}
	}
	return count
}
