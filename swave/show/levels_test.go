package show_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)

func TestLevelsShowTheirOrdersAndAMissedTolerance(t *testing.T) {
	problem := swave.Problem{
		Mesh: swave.Interval(4), T: 1, Noise: swave.SineModes(1),
		U0: swave.Expr("sin(pi*x)"), Sigma: swave.Expr("u"),
	}
	for tolerance, words := range map[float64]string{0.003: "corrections: 0.", 1e-9: "is not met"} {
		settings := swave.Settings{Functional: swave.Expr("u^2"), Tolerance: tolerance}
		m, _ := swave.Expectation(problem, swave.Euler{}, settings)
		path := filepath.Join(t.TempDir(), "levels.svg")
		show.Check(show.Levels(m).Save(path))
		svg := string(show.Must(os.ReadFile(path)))
		if !strings.Contains(svg, words) || !strings.Contains(svg, ">samples<") {
			t.Errorf("the figure for %g lacks %q or the samples", tolerance, words)
		}
	}
	if show.Levels(nil).Save(filepath.Join(t.TempDir(), "levels.svg")) == nil {
		t.Error("no result gives a figure")
	}
}
