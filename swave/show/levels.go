package show

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave"
)

// Levels draws an expectation's levels against the step, on log-log axes: the size of the mean, the
// variance, and the samples. The first two panels show the functional and its corrections, with
// the fitted order of those in the legend. Without noise there is only the first panel.
//
// The figure is faulty if the result is nil, or has no correction.
func Levels(m *swave.Multilevel) Figure {
	if m == nil || len(m.Levels) < 2 {
		return faulty("the expectation has no corrections to draw; " +
			"look at the error that came with it")
	}
	means := Curve{Name: withOrder("corrections", m.WeakOrder), Marked: true}
	variances := Curve{Name: withOrder("corrections", m.VarianceOrder), Marked: true}
	plainMeans := Curve{Name: "functional", Marked: true}
	plainVariances := plainMeans
	samples := Curve{Marked: true}
	for i, level := range m.Levels {
		if i > 0 {
			means.AddEstimate(level.Step, sizeOf(level.Mean, level.Margin))
			variances.Add(level.Step, level.Variance)
		}
		plainMeans.AddEstimate(level.Step, sizeOf(level.PlainMean, level.PlainMargin))
		plainVariances.Add(level.Step, level.PlainVariance)
		samples.Add(level.Step, float64(level.Samples))
	}
	panels := []Figure{Lines("step k", "|mean|", means, plainMeans)}
	if m.Levels[0].Samples > 1 {
		panels = append(panels,
			Lines("step k", "variance", variances, plainVariances),
			Lines("step k", "samples", samples))
	}
	return Row(panels...).LogLog().LogY().from(m.About()).Titled(m.Study.Problem.Title)
}

func sizeOf(mean, margin float64) swave.Estimate {
	size := math.Abs(mean)
	return swave.Estimate{Value: size, Low: max(0, size-margin), High: size + margin}
}

// withOrder adds a fitted order to a curve's name.
func withOrder(name string, order swave.Estimate) string {
	if !order.None {
		name += fmt.Sprintf(": %.2f", order.Value)
	}
	if margin := order.Margin(); margin > 0 {
		name += fmt.Sprintf(" ± %.2f", math.Ceil(100*margin)/100)
	}
	return name
}
