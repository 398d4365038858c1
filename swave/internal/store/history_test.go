package store

import (
	"testing"

	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

func TestAMistakeConcernsItsReleaseAndTheOlderOnes(t *testing.T) {
	const (
		bars = `read the bars of an absolute value as "or"`
		tie  = "let the rounding of a coordinate decide a comparison"
	)
	// The first cell's centre, and the last node, are 0.15 and 0.3 but for rounding.
	const (
		early = `"problem": {"T": 1, "F": "-v|v| - u"}, "mesh": {"cells": [4]}`
		cut   = `"problem": {"T": 1, "F": "-v|v| - u"}, "mesh": {"without": "x <= 0.15",
			"points": [[0.1], [0.2], [0.3], [0.4]], "elements": [[0, 1], [1, 2], [2, 3]]}`
		fixed = `"problem": {"T": 1, "fixed": "x == 0.3"}, "mesh": {
			"points": [[0], [0.1], [0.30000000000000004]], "elements": [[0, 1], [1, 2]]}`
	)
	for _, c := range []struct {
		problem string
		builds  []string
		want    string
	}{
		{cut, []string{"0.2.0 avx2 ab", "0.1.0 avx2 cd"}, "release 0.1.0, which " + tie + ", and " + bars},
		{cut, []string{"0.2.0 avx2 ab"}, "release 0.2.0, which " + tie},
		{fixed, []string{"0.2.0 avx2 ab"}, "release 0.2.0, which " + tie},
		{early, []string{"0.2.0 avx2 ab"}, ""},
		{cut, []string{"0.3.0 avx2 ab"}, ""},
	} {
		s := must(studyfile.FromJSON([]byte(
			`{"study": "energy", "step": 0.5, "scheme": {"name": "corrected"}, ` + c.problem + "}")))
		if got := must(prepared{Simulation: must(compute.Prepare(s))}.faults(c.builds)); got != c.want {
			t.Errorf("%v: got %q, want %q", c.builds, got, c.want)
		}
	}
}

func TestOnlyCorrectedFormulasCountAsRevised(t *testing.T) {
	for revised, texts := range map[bool][]string{
		false: {
			"2*sin(u)", "exp(-u^2)", "u*exp(-u^2)", "exp(-1000*(x-0.5)^2)", "sqrt(abs(u))", "u^3",
			"exp(-t)*u", "exp(u)", "u/(1+u^2)", "sqrt(1+u^2)", "1 + abs(u)^1.3/2", "max(u,0)^2.5",
			"sqrt(1+u)", "log(2+u)", "sech(20*(x-0.5))", "(x<0.5)*x^1.3*u",
			"sqrt(x)*sin(u)", "abs(u)", "exp(u)/(1+exp(u))",
		},
		true: {
			"6*u + 0.001*max(u,0)^2.5", "u + sqrt(u^4)", "sin(sqrt(u))^2", "sqrt(u)^2",
			"u + exp(-1/u^2)", "(u>0)*u^1.3",
			"1/(1+exp(-1000*u))", "cosh(1000*x)/cosh(1001*x)", "hypot(1e-200*u, 1e-200)",
		},
	} {
		for _, text := range texts {
			grid := &mesh.Mesh{Dim: 1, Points: []mesh.Point{{0}, {1}}}
			m := system.New(system.NewVariables(grid, 1, nil, nil))
			parse := func(_ string, g *expr.Graph, s formula.Scope) (*expr.Node, error) {
				return formula.Parse(g, text, s)
			}
			f, err := m.Parse("sigma", parse, system.OfState)
			if err != nil {
				t.Fatal(err)
			}
			for _, variable := range []*expr.Node{m.U, m.V, m.Time} {
				m.Partial(f, variable)
			}
			reasons := reasonsAgainst(firstRelease, mistakesInFormulas, m.Variables)
			if (len(reasons) > 0) != revised {
				t.Errorf("%s has the revisions %q", text, reasons)
			}
		}
	}
}
