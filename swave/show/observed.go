package show

import (
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
)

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
