package show

import (
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// Errors draws the errors of one or more studies against the step, or the mesh size in a study of
// refinements, on log-log axes. It has a panel each for u, ∇u and v, and one for the weak error if
// every study has a Functional. Each scheme, compared ones too, is a curve with 95 % error bars and
// its fitted order in the legend. Beside each curve of u is a guide with the order that its scheme
// declares, or in space the expected one if there is any; [Figure.Claiming] draws other claims.
// Parameters in which the studies differ are in the legend.
//
// If the noise of a study is so rough that v has no limit in L², the third panel shows v in H⁻¹,
// provided that every study has measured that. If every study has AllNorms, panels for v in H⁻¹
// and for u in the maximum norm come last.
//
// The figure is faulty if there is no study, or one is nil.
func Errors(studies ...*swave.Convergence) Figure {
	if len(studies) == 0 || slices.Contains(studies, nil) {
		return Figure{err: errNoResult}
	}
	panelOf := func(norm errorNorm) Figure { return errorPanel(studies, norm) }
	panels := lists.Map(commonErrors(studies), panelOf)
	panels[0] = withDeclaredOrders(panels[0], studies)
	columns := 3
	if len(panels) == 4 {
		columns = 2
	}
	return Grid(columns, panels...).Titled(studies[0].Study.Problem.Title)
}

// commonErrors lists the errors to draw, of those that every study has.
func commonErrors(studies []*swave.Convergence) analysis.Norms[swave.Rate] {
	common := analysis.NormsOf[swave.Rate](&studies[0].Rates)
	roughV := false
	allNorms := true
	for _, study := range studies {
		own := analysis.NormsOf[swave.Rate](&study.Rates)
		common = slices.DeleteFunc(common, func(n errorNorm) bool { return own.Index(n.Key) < 0 })
		roughV = roughV || study.RoughV
		allNorms = allNorms && study.Study.Settings.AllNorms
	}
	return common.Shown(roughV, allNorms)
}

type errorNorm = analysis.Norm[swave.Rate]

// errorPanel draws one error, for every scheme of the studies.
func errorPanel(studies []*swave.Convergence, norm errorNorm) Figure {
	xLabel := "step k"
	if studies[0].MeshSizes != nil {
		xLabel = "mesh size h"
	}
	records := lists.Map(studies, (*swave.Convergence).About)
	parameters := func(r *swave.Record) []string { return parametersOf(r.Study.Problem) }
	shared, differing := figure.SplitShared(lists.Map(records, parameters))
	panel := Lines(xLabel, norm.Label()).withParameters(shared)
	for i, study := range studies {
		for _, rates := range study.All() {
			own := analysis.NormsOf[swave.Rate](&rates)
			rate := *own[own.Index(norm.Key)].Rate
			panel = panel.With(errorCurve(rates, rate, differing[i]))
		}
	}
	return panel.LogLog().drawnFrom(records...)
}

// withDeclaredOrders takes the panel of u, which is what schemes declare their orders for.
func withDeclaredOrders(panel Figure, studies []*swave.Convergence) Figure {
	all := slices.Concat(lists.Map(studies, (*swave.Convergence).All)...)
	return panel.edit(func(p *figure.Panel) {
		for i := range p.Curves {
			by := "declared"
			if all[i].MeshSizes != nil || all[i].VDual != nil || math.Mod(all[i].Expected, 0.5) != 0 {
				by = "expected"
			}
			p.Curves[i].Claim = figure.Claim{By: by, Slope: all[i].Expected}
		}
	})
}

func errorCurve(rates swave.Rates, rate swave.Rate, parameters []string) Curve {
	name := strings.Join(append([]string{rates.Scheme}, parameters...), ", ")
	curve := Curve{Name: withOrder(name, rate.Order), Marked: true}
	sizes := rates.Steps
	if rates.MeshSizes != nil {
		sizes = rates.MeshSizes
	}
	for i, size := range sizes {
		curve.AddEstimate(size, rate.Errors[i])
	}
	return curve
}

// Work draws the work-precision diagram of a [swave.WorkPrecision]: the strong error of u, with
// its 95 % error bars, against the seconds for one sample, on log-log axes. Each scheme is a curve
// with a point for each level, and the lowest curve is the most accurate for its cost. The figure
// is faulty if work is nil.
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
	return panel.LogX().LogY().from(work.About())
}
