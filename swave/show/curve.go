package show

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// Curve is a named series of points, for [Lines] and [Figure.With]. X and Y must be equally long,
// and so must Low and High if they are set. Values that cannot be drawn leave a gap, and the
// panel says so. A curve without a name stays out of the legend.
type Curve struct {
	Name string
	X, Y []float64
	// Low and High, if set, bound each Y: as error bars on a marked curve, and otherwise as a band.
	Low, High []float64
	// Marked draws a marker at each point.
	Marked bool
	// Dashed draws the line in dashes, unless the curve is marked.
	Dashed bool
	// Claim, unless 0, is the slope that theory states for the curve. On log-log axes it is drawn
	// as a dotted guide in the curve's colour, beside it.
	Claim float64
}

// Add appends the point (x, y). If the curve has intervals, the new point gets one of no width,
// so that Add and [Curve.AddEstimate] can be mixed.
func (c *Curve) Add(x, y float64) {
	c.X = append(c.X, x)
	c.Y = append(c.Y, y)
	if c.Low != nil {
		c.Low = append(c.Low, y)
		c.High = append(c.High, y)
	}
}

// AddEstimate appends the point (x, y.Value) with the interval from y.Low to y.High. Earlier
// points that have no interval get one of no width. An estimate that is None leaves a gap.
func (c *Curve) AddEstimate(x float64, y swave.Estimate) {
	if c.Low == nil {
		c.Low = slices.Clone(c.Y)
		c.High = slices.Clone(c.Y)
	}
	if y.None {
		y.Value = math.NaN()
	}
	c.X = append(c.X, x)
	c.Y = append(c.Y, y.Value)
	c.Low = append(c.Low, y.Low)
	c.High = append(c.High, y.High)
}

// Band returns the curve y over x with the band y ± margin, such as
//
//	show.Band("mean", e.Time, e.Total, e.TotalMargin)
//
// A margin that is nil or all zero gives a plain line. Otherwise the three slices must be equally
// long, or the figure that gets the curve is faulty. The curve shares x and y with the caller.
func Band(name string, x, y, margin []float64) Curve {
	curve := Curve{Name: name, X: x, Y: y, Low: slices.Clone(margin), High: slices.Clone(margin)}
	for i := range min(len(y), len(margin)) {
		curve.Low[i] = y[i] - margin[i]
		curve.High[i] = y[i] + margin[i]
	}
	return curve
}

func (c Curve) checkLengths() error {
	count := len(c.Y)
	intervalsFit := len(c.Low) == len(c.High) && (len(c.Low) == 0 || len(c.Low) == count)
	if len(c.X) == count && intervalsFit {
		return nil
	}
	return fmt.Errorf("the curve %q has %d X, %d Y, %d Low and %d High; give as many of each",
		c.Name, len(c.X), count, len(c.Low), len(c.High))
}

// forDrawing chooses the curve's style, and leaves out intervals that all have no width.
func (c Curve) forDrawing() figure.Curve {
	curve := figure.Curve{Name: c.Name, X: c.X, Y: c.Y}
	curve.Claim = figure.Claim{By: "theory", Slope: c.Claim}
	if !slices.Equal(c.Low, c.High) {
		curve.Low = c.Low
		curve.High = c.High
	}
	switch {
	case c.Marked:
		curve.Style = figure.Marked
	case c.Dashed:
		curve.Style = figure.Dashed
	}
	return curve
}

// Lines draws curves in one panel, on linear axes with these labels that span all points and
// intervals. Each curve gets the next of seven colours, and a named one an entry in the legend.
// Values that are not finite leave gaps, and a remark above the panel counts them.
//
// The figure is faulty if the slices of a curve differ in length.
func Lines(xLabel, yLabel string, curves ...Curve) Figure {
	panel := figure.Panel{X: figure.Axis{Label: xLabel}, Y: figure.Axis{Label: yLabel}}
	return single(panel).With(curves...)
}

// With returns a copy with further curves, such as an exact solution beside a computed one. They
// go into each panel of curves, at every position of the slider; pictures and surfaces stay as
// they are. To add to one panel only, take it out with [Figure.Panel] first.
//
// The figure is faulty if the slices of a curve differ in length.
func (f Figure) With(curves ...Curve) Figure {
	for _, c := range curves {
		f.err = cmp.Or(f.err, c.checkLengths())
		curve := c.forDrawing()
		f = f.editCurves(func(p *figure.Panel) {
			p.Partial = cmp.Or(p.Partial, doubt())
			curve.Index = len(p.Curves)
			p.Curves = append(slices.Clip(p.Curves), curve)
		})
	}
	return f
}

func (f Figure) editCurves(change func(*figure.Panel)) Figure {
	return f.edit(func(p *figure.Panel) {
		if p.Field == nil && p.Sketch == nil {
			change(p)
		}
	})
}

// LogX returns a copy in which each panel of curves has a logarithmic horizontal axis, with ticks
// at powers of ten. Points with x ≤ 0 leave gaps, and a remark above the panel counts them.
func (f Figure) LogX() Figure { return f.editCurves(func(p *figure.Panel) { p.X.Base = 10 }) }

// LogY returns a copy in which each panel of curves has a logarithmic vertical axis, with ticks
// at powers of ten. Points with y ≤ 0 leave gaps, and a remark above the panel counts them. An
// interval that reaches down to zero runs to the panel's edge.
func (f Figure) LogY() Figure { return f.editCurves(func(p *figure.Panel) { p.Y.Base = 10 }) }

// LogLog returns a copy in which each panel of curves has two logarithmic axes, with ticks at
// powers of two. For each slope p it draws a grey line y = C·xᵖ just below the curves, in place
// of any earlier ones: a claim to compare with, not a fit. Points with a coordinate ≤ 0 leave
// gaps, and a remark above the panel counts them.
func (f Figure) LogLog(slopes ...float64) Figure {
	return f.editCurves(func(p *figure.Panel) {
		p.X.Base = 2
		p.Y.Base = 2
		p.Slopes = slopes
	})
}

// Claiming returns a copy in which each curve of panel i has a guide of the slope orders[i] beside
// it, labelled with who claims that. It replaces earlier claims, and an order of 0 draws none:
//
//	show.Errors(study).Claiming("paper", 1.5, 1.5, 1)
//
// Guides show on log-log axes only. The figure is faulty unless there is an order for each panel.
func (f Figure) Claiming(by string, orders ...float64) Figure {
	if f.fault() == nil && len(orders) != len(f.figure.Frames[0].Panels) {
		return faulty("%d orders are claimed for %d panels; give one for each, or 0 for none",
			len(orders), len(f.figure.Frames[0].Panels))
	}
	edited := 0
	return f.edit(func(p *figure.Panel) {
		p.Curves = slices.Clone(p.Curves)
		for i := range p.Curves {
			p.Curves[i].Claim = figure.Claim{By: by, Slope: orders[edited%len(orders)]}
		}
		edited++
	})
}
