package show

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/tidy"
)

func withObservables() *swave.Energy {
	problem := swave.Problem{
		Mesh: swave.Interval(16), T: 1, U0: swave.Expr("sin(pi*x)"),
		Sigma: swave.Expr("2*v"), Noise: swave.SineModes(1),
	}
	return Must(swave.EnergyTrace(problem, swave.Euler{}, swave.Settings{
		Step: 1.0 / 64, Samples: 2000, KeepValues: true,
		Observe: map[string]swave.Function{
			"mass": swave.Expr("u"), "mass_low": swave.Expr("u_x^2"),
		},
	}))
}

func TestObservablesReachFiguresAndColumns(t *testing.T) {
	e := withObservables()
	whole, _ := figureOf(e)
	for _, label := range []string{"mass_low", "total energy at T"} {
		if !strings.Contains(whole.describe(), label) {
			t.Errorf("%s lacks %s", whole.describe(), label)
		}
	}
	drawn := Observed(e, "mass").figure.Frames[0].Panels[0].Curves[0]
	if !slices.Equal(drawn.Y, e.Observed["mass"].Mean) || drawn.Low == nil {
		t.Errorf("the curve is %v", drawn)
	}
	if Observed(e, "nass").fault() == nil || Observed(&swave.Path{}).fault() == nil {
		t.Error("a missing observable is drawn")
	}
	table := tidy.Table(e)
	for column, name := range map[string]string{
		"observed_mass": "mass", "observed_mass_low_2": "mass_low",
	} {
		got := table.Rows[9][slices.Index(table.Columns, column)]
		if got != e.Observed[name].Mean[9] {
			t.Errorf("%s is %v", column, got)
		}
	}
}

func TestHistogramDrawsAwkwardValues(t *testing.T) {
	for want, values := range map[string][]float64{
		"mean 3":              {3, 3, 3},
		"median 2e-200":       {1e-200, 2e-200, 6e-200},
		"mean -1e+200":        {-3e200, 1e200},
		"median 1":            {1e-200, 1, 1e200},
		"2 of 4 values":       {1, 2, math.NaN(), math.Inf(1)},
		"1 of 5 values are 0": {0, 1, 2, 3, 1e9},
	} {
		f := Histogram("x", values)
		if !strings.Contains(svgOf(t, f), want) {
			t.Errorf("the histogram of %v lacks %q", values, want)
		}
		if _, err := f.output(); err != nil {
			t.Error(err)
		}
	}
	if Histogram("x", nil).fault() == nil || Histogram("x", []float64{math.NaN()}).fault() == nil {
		t.Error("a histogram of nothing is drawn")
	}
}
