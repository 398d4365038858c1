package show

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// Energy draws the kinetic energy ½‖v‖², the elastic energy ½(a∇u, ∇u) and their total over the
// recorded times: those of a *swave.Path, or the means of a *swave.Energy with their 95 % bands.
// It adds the potential energy and, dashed, the balance, if the result has them.
// A remark above the panel tells of an interrupt or of samples that failed.
//
// The figure is faulty if the result is nil or of another kind.
func Energy(result swave.Result) Figure {
	if isNil(result) {
		return Figure{err: errNoResult}
	}
	trace := analysis.TraceOf(result)
	var curves []Curve
	for _, energy := range trace.Energies("total") {
		curve := Band(energy.Name, trace.Time, energy.Mean, energy.Margin)
		curve.Dashed = energy.Name == "balance"
		curves = append(curves, curve)
	}
	if curves == nil {
		return faulty("a %T holds no energy; pass the result of RunScheme or EnergyTrace", result)
	}
	about := result.About()
	return Lines("t", "energy", curves...).Titled(about.Study.Problem.Title).from(about)
}

// Probes draws the mean of u over time at each probe, with its 95 % band, and names each curve by
// its point. It reads e.Probes, which [swave.EnergyTrace] fills for the points in the setting
// Probes. The figure is faulty if e has none.
func Probes(e *swave.Energy) Figure {
	if e == nil || len(e.Probes) == 0 {
		return faulty("the result has no probes; " +
			"run EnergyTrace with a setting such as Probes: [][]float64{{0.5, 0.5}}")
	}
	panel := Lines("t", "u")
	for _, probe := range e.Probes {
		coordinates := lists.Map(probe.Point, func(x float64) string { return fmt.Sprint(x) })
		name := "at (" + strings.Join(coordinates, ", ") + ")"
		panel = panel.With(Band(name, e.Time, probe.Mean, probe.Margin))
	}
	return panel.from(e.About())
}

// Observed draws the integrals of the setting Observe over the recorded times: those of a
// *swave.Path, or the means of a *swave.Energy with their 95 % bands. Each has a panel of its own,
// as their units differ. Without names it draws all, in the order of their names.
//
// The figure is faulty if the result is nil or has no observables, or if a name is none of them.
func Observed(result swave.Result, names ...string) Figure {
	if isNil(result) {
		return Figure{err: errNoResult}
	}
	trace := analysis.TraceOf(result)
	observed := trace.Observed
	if len(observed) == 0 {
		return faulty("the result has no observables; run RunScheme or EnergyTrace with " +
			`a setting such as Observe: map[string]swave.Function{"mass": swave.Expr("u")}`)
	}
	known := slices.Sorted(maps.Keys(observed))
	if len(names) == 0 {
		names = known
	}
	var panels []Figure
	for _, name := range names {
		o, isKnown := observed[name]
		if !isKnown {
			return faulty("the result has no observable %.60q; choose among %q", name, known)
		}
		panel := Lines("t", name, Band("", trace.Time, o.Mean, o.Margin))
		panels = append(panels, panel.from(result.About()))
	}
	return Grid(min(2, len(panels)), panels...)
}
