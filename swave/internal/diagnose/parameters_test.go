package diagnose_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func idleIn(t *testing.T, s swave.Study) (texts string) {
	t.Helper()
	s.Settings.NoCache = true
	result, err := s.Run()
	if err != nil {
		t.Fatal(err)
	}
	for _, note := range result.About().Notes {
		if note.Kind == "no-effect" {
			texts += note.Text
		}
	}
	return texts
}

func TestOnlyAParameterThatNoFormulaNamesIsNoted(t *testing.T) {
	const energy = `"study": "energy"`
	for _, c := range []struct{ top, problem, mesh, noise string }{
		{problem: `, "u0": "2*c*sin(pi*x)"`},
		{problem: `, "v0": "c²"`},
		{problem: `, "F": "-c*v"`},
		{problem: `, "sigma": "c"`, noise: `"sine_modes": 1`},
		{problem: `, "potential": "c*u^2"`},
		{problem: `, "a": [["1+c"]]`},
		{problem: `, "boundary_value": "c*t"`},
		{problem: `, "fixed": ["x <= c"]`},
		{mesh: `, "without": ["x > 0.5+c"]`},
		{noise: `"modes": ["1+c"]`},
		{noise: `"mode": "j+c", "count": 2`},
		{noise: `"covariance": "exp(c-r)"`},
		{top: energy + `, "observe": {"m": "c*u"}`},
		{top: `"study": "exact-energy"`, problem: `, "F": "-c*u"`},
		{top: `"study": "convergence", "refinements": 1, "functional": "c+u"`},
	} {
		if c.top == "" {
			c.top = energy
		}
		var s swave.Study
		err := json.Unmarshal(fmt.Appendf(nil, `{%s, "step": 0.5, "problem": {"T": 1 %s},
			"parameters": {"c": 0, "s": 2}, "mesh": {"cells": [4] %s}, "noise": {%s},
			"scheme": {"name": "euler"}}`, c.top, c.problem, c.mesh, c.noise), &s)
		if err != nil {
			t.Fatal(err)
		}
		if got := idleIn(t, s); !strings.Contains(got, "parameter s ") ||
			strings.Contains(got, "parameter c ") {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}

func TestAGoFunctionOfThePointMayReadAnyParameter(t *testing.T) {
	var s swave.Study
	err := json.Unmarshal([]byte(`{"study": "path", "step": 0.5, "problem": {"T": 1, "u0": "μ*x"},
		"parameters": {"µ": 1}, "random": {"w": {"uniform": [0, 1]}},
		"mesh": {"cells": [4]}, "scheme": {"name": "euler"}}`), &s)
	if err != nil {
		t.Fatal(err)
	}
	s.Problem.F = swave.FuncOfU(func(u float64) float64 { return -u })
	if got := idleIn(t, s); !strings.Contains(got, "variable w ") || strings.Contains(got, "µ") {
		t.Errorf("with a function of u, the notes are %q", got)
	}
	s.Problem.F = swave.Func(func(p swave.Point) float64 { return p.Get("w") })
	if got := idleIn(t, s); got != "" {
		t.Errorf("with a function of the point, the notes are %q", got)
	}
}
