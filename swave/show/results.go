package show

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// figureOf returns the figure that Result shows.
func figureOf(result swave.Result) (Figure, bool) {
	switch r := result.(type) {
	case *swave.Convergence:
		return Errors(r), true
	case *swave.Work:
		return Work(r), true
	case *swave.Energy:
		panels := []Figure{Energy(r)}
		if r.Probes != nil {
			panels = append(panels, Probes(r))
		}
		if r.Fields != nil {
			panels = append([]Figure{MeanAndVariance(r)}, panels...)
		}
		return Grid(2, panels...), true
	case *swave.Path:
		return Row(HeatMap(r), Energy(r)), true
	}
	return Figure{}, false
}

// marked makes a figure say that its result is not whole.
func (f Figure) marked(about *swave.Record) Figure {
	remark := ""
	switch {
	case len(about.Failures) > 0:
		remark = fmt.Sprintf("%d of %d samples failed, from t = %.3g", about.Failures[0].Count, about.Samples, about.Failures[0].Earliest)
	case about.Partial:
		remark = fmt.Sprintf("partial: %d of %d samples", about.Samples, about.Study.Settings.Samples)
	default:
		return f
	}
	return f.edit(func(p *figure.Panel) { p.Remark = remark })
}

// Errors draws the errors of one or more studies on log-log axes, in a panel each for u, ∇u, v and any weak error.
// The reference slopes are the half-integers nearest to the fitted orders.
func Errors(studies ...*swave.Convergence) Figure {
	if len(studies) == 0 || slices.Contains(studies, nil) {
		return Figure{err: errNoResult}
	}
	names, size := []string{"strong error in u", "strong error in ∇u", "strong error in v"}, "step k"
	if studies[0].MeshSizes != nil {
		size = "mesh size h"
	}
	if !slices.ContainsFunc(studies, func(study *swave.Convergence) bool { return study.Weak == nil }) {
		names = append(names, "weak error")
	}
	var panels []Figure
	for norm, name := range names {
		panel := Lines(size, name)
		var slopes []float64
		for _, study := range studies {
			for _, rates := range study.All() {
				rate := []*swave.Rate{&rates.U, &rates.GradU, &rates.V, rates.Weak}[norm]
				panel = panel.With(errorCurve(rates, *rate)).marked(study.About())
				if slope := math.Round(2*rate.Order.Value) / 2; slope != 0 && !slices.Contains(slopes, slope) {
					slopes = append(slopes, slope)
				}
			}
		}
		panels = append(panels, panel.LogLog(slopes...))
	}
	return Grid(6-len(panels), panels...).Titled(studies[0].Study.Problem.Title)
}

func errorCurve(rates swave.Rates, rate swave.Rate) Curve {
	curve, sizes := Curve{Name: rates.Scheme, Marked: true}, rates.Steps
	if !rate.Order.None {
		curve.Name += fmt.Sprintf(": %.2f", rate.Order.Value)
	}
	if margin := rate.Order.Margin(); margin > 0 {
		curve.Name += fmt.Sprintf(" ± %.2f", math.Ceil(100*margin)/100)
	}
	if rates.MeshSizes != nil {
		sizes = rates.MeshSizes
	}
	for i, size := range sizes {
		curve.AddEstimate(size, rate.Errors[i])
	}
	return curve
}

// Work draws the error of u against the time for one sample.
func Work(work *swave.Work) Figure {
	if work == nil {
		return Figure{err: errNoResult}
	}
	panel := Lines("seconds a sample", "strong error in u").Titled(work.Study.Problem.Title)
	for i, rates := range work.All() {
		curve := Curve{Name: rates.Scheme, Marked: true}
		for level, seconds := range work.Seconds[i] {
			curve.AddEstimate(seconds.Value, rates.U.Errors[level])
		}
		panel = panel.With(curve)
	}
	return panel.LogX().LogY()
}

// Energy draws the kinetic, elastic and total energy of a *swave.Path, or of a *swave.Energy with its 95 % bands.
func Energy(result swave.Result) Figure {
	if isNil(result) {
		return Figure{err: errNoResult}
	}
	var e swave.Energy
	switch r := result.(type) {
	case *swave.Energy:
		e = *r
	case *swave.Path:
		e = swave.Energy{Time: r.Time, Kinetic: r.Kinetic, Elastic: r.Elastic, Total: r.Total}
	default:
		return Figure{err: fmt.Errorf("a %T holds no energy; pass the result of RunScheme or EnergyTrace", result)}
	}
	return Lines("t", "energy", Band("total", e.Time, e.Total, e.TotalMargin),
		Band("kinetic", e.Time, e.Kinetic, e.KineticMargin), Band("elastic", e.Time, e.Elastic, e.ElasticMargin),
	).Titled(result.About().Study.Problem.Title).marked(result.About())
}

// Band returns the curve y with the band y ± margin, such as Band("mean", e.Time, e.Total, e.TotalMargin).
func Band(name string, x, y, margin []float64) Curve {
	curve := Curve{Name: name, X: x, Y: y, Low: slices.Clone(margin), High: slices.Clone(margin)}
	for i := range min(len(y), len(margin)) {
		curve.Low[i], curve.High[i] = y[i]-margin[i], y[i]+margin[i]
	}
	return curve
}
