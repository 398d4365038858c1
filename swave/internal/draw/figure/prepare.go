package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
)

// Prepare returns a copy that is safe to draw: its values are places on the axes, all finite or
// gaps, and all frames share their ranges.
func (f Figure) Prepare() Figure {
	f = f.Edited(func(*Panel) {})
	for p := range f.Frames[0].Panels {
		var curves, fields []*Panel
		for _, frame := range f.Frames {
			switch panel := &frame.Panels[p]; {
			case panel.Sketch != nil:
				panel.moveOrigins() // its picture spans the ranges that it has
			case panel.Field != nil:
				fields = append(fields, panel)
			default:
				curves = append(curves, panel)
			}
		}
		prepareCurves(curves)
		prepareFields(fields)
	}
	return f.Edited(func(p *Panel) {
		if p.Partial != "" {
			p.Remark = strings.TrimSuffix(partial.Mark(p.Partial)+"; "+p.Remark, "; ")
		}
	})
}

func (p *Panel) moveOrigins() {
	p.X.moveOrigin()
	p.Y.moveOrigin()
}

func prepareCurves(panels []*Panel) {
	var x, y extent
	margin := 0.0
	yMargin := 0.05
	for _, panel := range panels {
		panel.placeCurves()
		for _, c := range panel.Curves {
			x.include(c.span())
			y.add(slices.Concat(c.Y, c.Low, c.High)...)
			if c.Style == Marked {
				margin = 0.05
			}
			if c.Style == Guide {
				yMargin = 0.08 // room for a label below it
			}
		}
	}
	for _, panel := range panels {
		panel.X.fit(x, margin)
		panel.Y.fit(y, yMargin)
		panel.moveOrigins()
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
	placed := make([]Curve, len(p.Curves))
	var points, dropped int
	var heights extent
	for i, c := range p.Curves {
		c.X = lists.Map(c.X, p.X.place)
		c.Y = lists.Map(c.Y, p.Y.place)
		c.Low = lists.Map(c.Low, p.Y.place)
		c.High = lists.Map(c.High, p.Y.place)
		points += len(c.Y)
		for j := range c.Y {
			if math.IsNaN(c.X[j] + c.Y[j]) {
				c.X[j] = 0
				c.Y[j] = math.NaN()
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
	p.Curves = lists.Map(placed, func(c Curve) Curve { return c.thinned(unseen) })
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
