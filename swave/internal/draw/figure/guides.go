package figure

import (
	"fmt"
	"math"
	"slices"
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
