package show

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func withParameter(c float64) swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(4), T: 1, Noise: swave.SineModes(1),
		U0: swave.Expr("r*sin(pi*x)"), Sigma: swave.Expr("c*u"),
		Parameters: map[string]float64{"c": c, "step": 7, "μ": 1, "mu": 2},
		Random:     map[string]swave.Distribution{"r": swave.Uniform(1, 2)},
	}
}

func studyAt(c float64) *swave.Convergence {
	return Must(swave.ConvergenceStudy(withParameter(c), swave.Euler{}, swave.Settings{
		Steps: swave.Dyadic(2, 4), Samples: 16,
		Compare: []swave.Scheme{swave.Corrected{}}, Functional: swave.Expr("u^2"),
	}))
}

func TestTablesAndSavedFiguresNameAllParameters(t *testing.T) {
	const want = "c = 0.1000000001, mu = 2, step = 7, μ = 1, r ~ uniform(1, 2)"
	problem := withParameter(0.1000000001)
	settings := swave.Settings{Step: 0.25}
	path := Must(swave.RunScheme(problem, swave.Euler{}, settings))
	settings.Probes = [][]float64{{0.5}}
	energy := Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	study := studyAt(0.1000000001)
	work := &swave.Work{Convergence: *study}
	work.Seconds = [][]swave.Estimate{study.U.Errors, study.V.Errors}
	for _, result := range []swave.Result{path, energy, study, work} {
		figure, _ := figureOf(result)
		for place, text := range map[string]string{
			"summary": result.About().Summary(),
			"title":   result.Table().Title,
			"SVG":     svgOf(t, figure.Titled("mine")),
			"chart":   Must(figure.output()).html,
		} {
			if !strings.Contains(text, want) {
				t.Errorf("the %s of a %T lacks the parameters", place, result)
			}
		}
	}
	other := studyAt(2)
	if svg := svgOf(t, Errors(study, other).Panel(0)); !strings.Contains(svg, ", c = 2:") {
		t.Error("the legend does not tell the studies apart")
	}
	row := Row(Errors(study).Panel(0), Errors(other).Panel(0))
	if !strings.Contains(svgOf(t, row), "c = 2 in panel 2") {
		t.Error("the caption does not tell the panels apart")
	}
}

func svgOf(t *testing.T, f Figure) string {
	path := filepath.Join(t.TempDir(), "a.svg")
	if err := f.Save(path); err != nil {
		t.Fatal(err)
	}
	return string(Must(os.ReadFile(path)))
}

func TestTidyStacksEveryKindOfResult(t *testing.T) {
	problem := withParameter(1)
	euler := swave.Euler{}
	path := Must(swave.RunScheme(problem, euler, swave.Settings{Step: 0.5}))
	energy := Must(swave.EnergyTrace(problem, euler,
		swave.Settings{Step: 0.5, Samples: 16, Probes: [][]float64{{0.25}}}))
	space := Must(swave.ConvergenceStudy(problem, euler,
		swave.Settings{Step: 0.5, Samples: 16, Refinements: 1}))
	study := studyAt(0.5)
	work := &swave.Work{Convergence: *study}
	work.Seconds = [][]swave.Estimate{study.U.Errors, study.V.Errors}
	table := Tidy[swave.Result](path, energy, space, study, work)
	if len(table.Rows) != 3+3+2+6+6 {
		t.Fatalf("%d rows", len(table.Rows))
	}
	for i, name := range table.Columns {
		if !regexp.MustCompile(`^[a-z0-9_]+$`).MatchString(name) ||
			slices.Index(table.Columns, name) != i {
			t.Errorf("the column %q is not plain, or is there twice", name)
		}
	}
	corrected := study.Compared[0]
	for _, c := range []struct {
		row    int
		column string
		want   any
	}{
		{2, "t", 1.0},
		{2, "total", path.Total[2]},
		{2, "total_low", nil},
		{5, "total_high", energy.Final().High},
		{5, "probe_0", energy.Probes[0].Mean[2]},
		{5, "probe_0_x", 0.25},
		{7, "mesh_size", 0.125},
		{11, "result", 3},
		{11, "scheme", corrected.Scheme},
		{11, "local_order_u", nil},
		{12, "local_order_v", corrected.V.Local[0].Value},
		{12, "order_grad_u_low", corrected.GradU.Order.Low},
		{13, "error_weak", corrected.Weak.Errors[2].Value},
		{13, "step", math.Pow(2, -4)},
		{13, "param_step", 7.0},
		{13, "param_c", 0.5},
		{13, "param_mu", 2.0},
		{13, "param_mu_2", 1.0},
		{13, "random_r", "uniform(1, 2)"},
		{19, "seconds", work.Seconds[1][2].Value},
	} {
		column := slices.Index(table.Columns, c.column)
		if column < 0 || table.Rows[c.row][column] != c.want {
			t.Errorf("row %d lacks %s = %v", c.row, c.column, c.want)
		}
	}
}

func TestTidyKeepsItsHeaderWhenAllLevelsFail(t *testing.T) {
	wild := swave.Problem{Mesh: swave.Interval(4), T: 1, F: swave.Expr("sqrt(-t)")}
	failed, _ := swave.ConvergenceStudy(wild, swave.Euler{},
		swave.Settings{Steps: swave.Dyadic(2, 3)})
	if table := Tidy(failed); len(table.Rows) > 0 || !slices.Contains(table.Columns, "error_u") {
		t.Errorf("got %v", table)
	}
}
