package show

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/histogram"
)

// Histogram draws how many of the values fall into each bin, and marks their mean and median.
// The label names the quantity:
//
//	show.Histogram("total energy at T", e.TotalValues)
//
// There are at most 60 bins, of equal width. If no value is negative and the largest is over 30
// times the median, the bins and the axis are logarithmic. A remark above the panel counts the
// values that are left out: zeros on such an axis, and those that are not finite or beyond ±1e300.
//
// The figure is faulty if there is no value to draw.
func Histogram(label string, values []float64) Figure {
	if len(values) == 0 {
		return faulty("there are no values for a histogram; " +
			"EnergyTrace keeps them with the setting KeepValues, if no sample fails")
	}
	isLost := func(x float64) bool { return !(math.Abs(x) <= 1e300) }
	finite := slices.DeleteFunc(slices.Clone(values), isLost)
	if len(finite) == 0 {
		return faulty("none of the %d values is finite; a histogram needs one that is", len(values))
	}
	h := histogram.Of(finite)
	tallest := slices.Max(h.Counts)
	mark := func(name string, x float64) Curve {
		name = fmt.Sprintf("%s %.4g", name, x)
		return Curve{Name: name, X: []float64{x, x}, Y: []float64{0, 1.05 * tallest}, Dashed: true}
	}
	f := Lines(label, "samples", barsOf(h), mark("mean", h.Mean))
	if h.Median > 0 || !h.Logarithmic {
		f = f.With(mark("median", h.Median))
	}
	reason := "not finite"
	if h.Logarithmic {
		f = f.LogX()
		reason = "0 or not finite"
	}
	if lost := len(values) - int(floats.Sum(h.Counts)); lost > 0 {
		remark := fmt.Sprintf("%d of %d values are %s", lost, len(values), reason)
		f = f.edit(func(p *figure.Panel) { p.Remark = remark })
	}
	return f
}

// barsOf traces the outline of each bar, and fills it as a band down to zero.
func barsOf(h histogram.Histogram) (bars Curve) {
	bars.Add(h.Edges[0], 0)
	for i, count := range h.Counts {
		bars.Add(h.Edges[i], count)
		bars.Add(h.Edges[i+1], count)
		bars.Add(h.Edges[i+1], 0)
	}
	bars.Low = make([]float64, len(bars.Y))
	bars.High = bars.Y
	return bars
}
