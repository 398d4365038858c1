package show

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// Curve is a named series of points. Values that cannot be drawn leave a gap, and the panel says so.
type Curve struct {
	Name string
	X, Y []float64
	// Low and High, if set, bound each Y: as error bars on a marked curve, and otherwise as a band.
	Low, High []float64
	// Marked draws a marker at each point.
	Marked bool
	Dashed bool
}

// Add appends a point.
func (c *Curve) Add(x, y float64) {
	if c.X, c.Y = append(c.X, x), append(c.Y, y); c.Low != nil {
		c.Low, c.High = append(c.Low, y), append(c.High, y)
	}
}

// AddEstimate appends a point with its interval.
func (c *Curve) AddEstimate(x float64, y swave.Estimate) {
	if c.Low == nil {
		c.Low, c.High = slices.Clone(c.Y), slices.Clone(c.Y)
	}
	if y.None {
		y.Value = math.NaN()
	}
	c.X, c.Y, c.Low, c.High = append(c.X, x), append(c.Y, y.Value), append(c.Low, y.Low), append(c.High, y.High)
}

// Lines draws curves in one panel.
func Lines(xLabel, yLabel string, curves ...Curve) Figure {
	return single(figure.Panel{X: figure.Axis{Label: xLabel}, Y: figure.Axis{Label: yLabel}}).With(curves...)
}

// With adds curves to each panel of curves.
func (f Figure) With(curves ...Curve) Figure {
	for _, c := range curves {
		if n := len(c.Y); len(c.X) != n || len(c.Low) != len(c.High) || len(c.Low) != 0 && len(c.Low) != n {
			f.err = cmp.Or(f.err, fmt.Errorf("the curve %q has %d X, %d Y, %d Low and %d High; give as many of each", c.Name, len(c.X), n, len(c.Low), len(c.High)))
		}
		curve := figure.Curve{Name: c.Name, X: c.X, Y: c.Y}
		if !slices.Equal(c.Low, c.High) {
			curve.Low, curve.High = c.Low, c.High
		}
		switch {
		case c.Marked:
			curve.Style = figure.Marked
		case c.Dashed:
			curve.Style = figure.Dashed
		}
		f = f.editCurves(func(p *figure.Panel) {
			curve.Index = len(p.Curves)
			p.Curves = append(slices.Clip(p.Curves), curve)
		})
	}
	return f
}

func (f Figure) editCurves(change func(*figure.Panel)) Figure {
	return f.edit(func(p *figure.Panel) {
		if p.Field == nil {
			change(p)
		}
	})
}

// LogX makes the horizontal axes logarithmic, with ticks at powers of ten.
func (f Figure) LogX() Figure { return f.editCurves(func(p *figure.Panel) { p.X.Base = 10 }) }

// LogY makes the vertical axes logarithmic, with ticks at powers of ten.
func (f Figure) LogY() Figure { return f.editCurves(func(p *figure.Panel) { p.Y.Base = 10 }) }

// LogLog makes both axes logarithmic, with ticks at powers of two, and draws these reference slopes in place of any others.
func (f Figure) LogLog(slopes ...float64) Figure {
	return f.editCurves(func(p *figure.Panel) { p.X.Base, p.Y.Base, p.Slopes = 2, 2, slopes })
}
