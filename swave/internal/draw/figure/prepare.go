package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Prepare returns a copy that is safe to draw: its values are places on the axes, all finite or gaps,
// and all frames share their ranges.
func (f Figure) Prepare() Figure {
	f.Frames = slices.Clone(f.Frames)
	for i := range f.Frames {
		f.Frames[i].Panels = slices.Clone(f.Frames[i].Panels)
	}
	for p := range f.Frames[0].Panels {
		var curves, fields []*Panel
		for _, frame := range f.Frames {
			if panel := &frame.Panels[p]; panel.Field != nil {
				fields = append(fields, panel)
			} else {
				curves = append(curves, panel)
			}
		}
		prepareCurves(curves)
		prepareFields(fields)
	}
	return f
}

func prepareCurves(panels []*Panel) {
	var x, y extent
	margin := 0.0
	for _, panel := range panels {
		panel.placeCurves()
		for _, c := range panel.Curves {
			for _, piece := range c.Pieces() {
				x.add(c.X[piece[0]:piece[1]]...)
			}
			y.add(slices.Concat(c.Y, c.Low, c.High)...)
			if c.Style == Marked {
				margin = 0.05
			}
		}
	}
	for _, panel := range panels {
		panel.X.fit(x, margin)
		panel.Y.fit(y, 0.05)
		panel.X.moveOrigin()
		panel.Y.moveOrigin()
		for _, c := range panel.Curves {
			floats.AddConst(-panel.X.Origin, c.X)
			for _, values := range [][]float64{c.Y, c.Low, c.High} {
				floats.AddConst(-panel.Y.Origin, values)
			}
			// An interval that leaves a logarithmic axis runs to the panel's edge.
			for i := range c.Low {
				if !drawable(c.Low[i]) {
					c.Low[i] = panel.Y.Min
				}
				if !drawable(c.High[i]) {
					c.High[i] = panel.Y.Max
				}
			}
		}
	}
}

func (p *Panel) placeCurves() {
	placed, dropped, points := make([]Curve, len(p.Curves)), 0, 0
	var heights extent
	for i, c := range p.Curves {
		c.X, c.Y, c.Low, c.High = p.X.placeAll(c.X), p.Y.placeAll(c.Y), p.Y.placeAll(c.Low), p.Y.placeAll(c.High)
		for j := range c.Y {
			if points++; math.IsNaN(c.X[j] + c.Y[j]) {
				c.X[j], c.Y[j] = 0, math.NaN()
				dropped++
			}
		}
		if len(c.Y) == 1 {
			c.Style = Marked
		}
		heights.add(c.Y...)
		placed[i] = c
	}
	unseen := math.Inf(1)
	if !heights.isFlat() {
		unseen = 1e-4 * (heights.high - heights.low)
	}
	for i, c := range placed {
		placed[i] = c.thinned(unseen)
	}
	p.Curves = placed
	switch {
	case points == 0 && p.Remark == "":
		p.Remark = "no values"
	case dropped > 0 && p.X.Base+p.Y.Base != 0:
		p.Remark = fmt.Sprintf("%d of %d values are ≤ 0 or not finite", dropped, points)
	case dropped > 0:
		p.Remark = fmt.Sprintf("%d of %d values are not finite", dropped, points)
	}
	p.addGuides()
}

func (a Axis) placeAll(values []float64) []float64 {
	places := slices.Clone(values)
	for i, x := range values {
		places[i] = a.place(x)
	}
	return places
}

// thinned keeps the ends of a long curve, and the extremes and a gap of each stretch between them.
// A difference below unseen does not show in the panel.
func (c Curve) thinned(unseen float64) Curve {
	const stretches = 200
	n := len(c.Y)
	if n <= 3*stretches {
		return c
	}
	kept := []int{0, n - 1}
	for s := range stretches {
		from := s * n / stretches
		lowest, highest, gap := from, from, from
		for i := from; i < (s+1)*n/stretches; i++ {
			// Rounding must not decide which points stay, or a flat curve would differ between machines.
			slack := min(1e-9*math.Abs(c.Y[i]), unseen)
			switch {
			case math.IsNaN(c.Y[i]):
				gap = i
			case !(c.Y[i] >= c.Y[lowest]-slack):
				lowest = i
			case !(c.Y[i] <= c.Y[highest]+slack):
				highest = i
			}
		}
		if kept = append(kept, lowest, highest); math.IsNaN(c.Y[gap]) {
			kept = append(kept, gap)
		}
	}
	slices.Sort(kept)
	kept = slices.Compact(kept)
	for _, values := range []*[]float64{&c.X, &c.Y, &c.Low, &c.High} {
		if all := *values; all != nil {
			*values = make([]float64, len(kept))
			for i, at := range kept {
				(*values)[i] = all[at]
			}
		}
	}
	return c
}

// addGuides puts the reference slopes side by side, just below the curves.
func (p *Panel) addGuides() {
	var x, y extent
	for _, c := range p.Curves {
		for i := range c.Y {
			if drawable(c.Y[i]) {
				x.add(c.X[i])
				y.add(c.Y[i])
			}
		}
	}
	if p.X.Base == 0 || p.Y.Base == 0 || x.low == x.high {
		return
	}
	data, slopes := p.Curves, slices.Sorted(slices.Values(p.Slopes))
	width := (x.high - x.low) / float64(max(2, len(slopes)))
	for i, slope := range slopes {
		rise := slope * math.Log(p.X.Base) / math.Log(p.Y.Base)
		from := x.low + float64(i)*width
		to, start := from+0.8*width, math.Inf(1)
		for _, c := range data {
			for _, at := range []float64{from, (from + to) / 2, to} {
				start = min(start, c.at(at)-rise*(at-from))
			}
		}
		if start -= 0.08 * max(y.high-y.low, 1); drawable(start) && drawable(rise) {
			p.Curves = append(p.Curves, Curve{Name: fmt.Sprintf("slope %.3g", slope), X: []float64{from, to}, Y: []float64{start, start + rise*(to-from)}, Style: Guide})
		}
	}
}

// at interpolates the curve, and is +∞ beyond its ends.
func (c Curve) at(x float64) float64 {
	for i := 1; i < len(c.Y); i++ {
		if share := (x - c.X[i-1]) / (c.X[i] - c.X[i-1]); share >= -1e-9 && share <= 1+1e-9 && drawable(c.Y[i-1]+c.Y[i]) {
			return c.Y[i-1] + share*(c.Y[i]-c.Y[i-1])
		}
	}
	return math.Inf(1)
}
