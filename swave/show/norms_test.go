package show

import (
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func studyWith(noise swave.Noise, settings swave.Settings) *swave.Convergence {
	problem := swave.Problem{Mesh: swave.Interval(8), T: 1, Sigma: swave.Expr("1"), Noise: noise}
	settings.Samples = 16
	return Must(swave.ConvergenceStudy(problem, swave.Euler{}, settings))
}

func TestErrorsDrawsTheNormsThatAllStudiesHave(t *testing.T) {
	steps := swave.Dyadic(2, 3)
	white := studyWith(swave.WhiteNoise(), swave.Settings{Steps: steps})
	plain := studyWith(swave.SineModes(1), swave.Settings{Steps: steps})
	all := studyWith(swave.SineModes(1),
		swave.Settings{Steps: steps, AllNorms: true, Functional: swave.Expr("u^2")})
	for i, c := range []struct {
		figure Figure
		want   string
	}{
		{Errors(white), "u, ∇u, v (H⁻¹)"},
		{Errors(all), "u, ∇u, v, weak error, v (H⁻¹), u (max)"},
		{Errors(all, white), "u, ∇u, v (H⁻¹)"},
		{Errors(white, plain), "u, ∇u, v"},
	} {
		var names []string
		for _, panel := range c.figure.figure.Frames[0].Panels {
			names = append(names, strings.TrimPrefix(panel.Y.Label, "strong error in "))
		}
		if strings.Join(names, ", ") != c.want {
			t.Errorf("figure %d has the panels %q, want %s", i, names, c.want)
		}
	}
	columns := Tidy(white, plain, all).Columns
	for _, name := range []string{"error_v", "error_v_dual", "order_u_max"} {
		if !slices.Contains(columns, name) {
			t.Errorf("the tidy table lacks %s", name)
		}
	}
}

func TestStudyInSpaceDrawsTheExpectedOrder(t *testing.T) {
	study := studyWith(swave.WhiteNoise(), swave.Settings{Step: 0.125, Refinements: 1})
	study.Expected = 0.25
	if !strings.Contains(svgOf(t, Errors(study)), "expected") {
		t.Error("there is no guide")
	}
}

func TestNoiseDrawsOnlyEigenfunctionsWithNoise(t *testing.T) {
	problem := swave.Problem{Mesh: swave.Interval(64), T: 1, Noise: swave.SineModes(3)}
	settings := swave.Settings{Step: 0.25}
	for _, curve := range Noise(problem, settings).figure.Frames[0].Panels[1].Curves {
		if len(curve.X) != 3 {
			t.Errorf("%s has %d points for three sines", curve.Name, len(curve.X))
		}
	}
	if Noise(problem, settings, Plane{Axis: "z"}).fault() == nil {
		t.Error("an interval has a slice")
	}
	if Noise(problem, swave.Settings{}).fault() == nil {
		t.Error("there is an increment without a step")
	}
}
