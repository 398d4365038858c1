package show

import (
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// figureOf returns the figure that Result shows, if there is one.
func figureOf(result swave.Result) (Figure, bool) {
	switch r := result.(type) {
	case *swave.Convergence:
		return Errors(r), true
	case *swave.Work:
		return Work(r), true
	case *swave.Multilevel:
		return Levels(r), len(r.Levels) > 1
	case *swave.Energy:
		panels := []Figure{Energy(r)}
		if r.Probes != nil {
			panels = append(panels, Probes(r))
		}
		if r.Fields != nil {
			panels = append([]Figure{MeanAndVariance(r)}, panels...)
		}
		if r.TotalValues != nil {
			panels = append(panels, Histogram("total energy at T", r.TotalValues).from(r.About()))
		}
		return withObserved(r, r.Observed, panels...), true
	case *swave.Path:
		return withObserved(r, r.Observed, HeatMap(r), Energy(r)), true
	}
	return Figure{}, false
}

// withObserved adds as many observables as Result has room for.
func withObserved(r swave.Result, observed map[string]swave.Observable, panels ...Figure) Figure {
	const most = 12
	for _, name := range slices.Sorted(maps.Keys(observed))[:min(most, len(observed))] {
		panels = append(panels, Observed(r, name))
	}
	return Grid(2, panels...)
}

// from makes a figure name its result's parameters, and say so if the result is not whole.
func (f Figure) from(about *swave.Record) Figure {
	return f.withParameters(parametersOf(about.Study.Problem)).drawnFrom(about)
}

func parametersOf(p swave.Problem) []string { return analysis.Parameters(p.Parameters, p.Random) }

func (f Figure) withParameters(parameters []string) Figure {
	return f.edit(func(p *figure.Panel) { p.Parameters = parameters })
}

// Result shows a result's summary, figure, table and notes. Hand it a helper's call:
//
//	show.Result(swave.EnergyTrace(problem, scheme, settings))
//
// A path gets [HeatMap] and [Energy]; a mean energy gets Energy, with [Probes] and
// [MeanAndVariance] if it has their data; a convergence study gets [Errors], and one with timings
// [Work]; an expectation gets [Levels].
// Up to twelve observables get [Observed], and kept values of the energy a [Histogram]. A
// long table over time is thinned. Result treats an error as [Must] does, and also ends the cell or
// program if the result is nil, and a cell that was interrupted once all is shown.
func Result(result swave.Result, err error) {
	result = Must(result, err)
	if isNil(result) {
		stop(errNoResult)
	}
	about := result.About()
	summary := strings.TrimSpace(about.Study.Problem.Title + "\n" + about.Summary())
	display(output{text: summary, html: paragraph("", summary)})
	if figure, ok := figureOf(result); ok {
		figure.Show()
	}
	table := result.Table()
	if len(table.Columns) > 0 && table.Columns[0] == "t" {
		table = table.Thinned()
	}
	showTable(table)
	Notes(result)
	stopIfInterrupted()
}
