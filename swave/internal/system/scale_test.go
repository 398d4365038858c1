package system_test

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestAPulseSetsTheSizeOfTheSolution(t *testing.T) {
	for _, c := range []struct {
		force, sigma string
		isTiny       bool
	}{
		{"sin(pi*x)*exp(-((t-0.11)/0.01)^2)", "0", false},
		{"sin(pi*x)*exp(-((t-0.11)/0.025)^2)", "0", false},
		{"1e-200 + exp(-((x-0.5)/0.01)^2-((t-0.11)/0.01)^2)", "0", false},
		{"0", "sin(pi*x)*exp(-((t-0.11)/0.025)^2)", false},
		{"1e90*sin(pi*x)*(0.1<t<0.2)", "0", false},
		{"1e-200*sin(pi*x)*(0.1<t<0.2)", "0", true},
	} {
		problem := swave.Problem{
			Mesh: swave.Interval(16), T: 1, F: swave.Expr(c.force), Sigma: swave.Expr(c.sigma),
			Noise: swave.SineModes(1),
		}
		path, err := swave.RunScheme(problem, swave.Corrected{}, swave.Settings{Step: 1.0 / 256})
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		isTiny := false
		for _, note := range path.Notes {
			isTiny = isTiny || note.Kind == "scale" && strings.Contains(note.Text, "size")
		}
		if isTiny != c.isTiny {
			t.Errorf("%+v has the notes %v", c, path.Notes)
		}
	}
}
