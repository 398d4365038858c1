package observe_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestSquaredGradientIsTwiceTheElasticEnergy(t *testing.T) {
	for square, mesh := range map[string]swave.Mesh{
		"u_x^2":             swave.Interval(301),
		"u_x^2+u_y^2":       swave.Rectangle(13, 11),
		"u_x^2+u_y^2+u_z^2": swave.Box(3, 4, 5),
	} {
		problem := With(Small("u"), func(p *swave.Problem) { p.Mesh = mesh })
		settings := Observing(swave.Settings{Step: 0.125, Samples: 20}, "square", square)
		e := Must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
		for n, elastic := range e.Elastic {
			Near(t, square, e.Observed["square"].Mean[n], 2*elastic, 1e-12*elastic)
			Near(t, square, e.Observed["square"].Margin[n], 2*e.ElasticMargin[n], 1e-12*elastic)
		}
	}
}

// By parts, ∫ x u_x = −∫ u and ∫ y u_x = 0, and the vertex rule is exact for both.
func TestVertexRuleIntegratesByParts(t *testing.T) {
	problem := With(Small("u"), func(p *swave.Problem) { p.Mesh = swave.Rectangle(13, 11) })
	settings := Observing(swave.Settings{Step: 0.25},
		"x", "x*u_x + u", "y", "y*u_y + u", "across", "y*u_x", "chain", "u*u_y",
		"cells", "u*v*sin(x)*t + u_x", "nodes", "u*v*sin(x)*t", "time", "t")
	path := Must(swave.RunScheme(problem, swave.Euler{}, settings))
	for n, time := range path.Time {
		for _, name := range []string{"x", "y", "across", "chain"} {
			Near(t, name, path.Observed[name].Mean[n], 0, 1e-13)
		}
		Near(t, "cells", path.Observed["cells"].Mean[n], path.Observed["nodes"].Mean[n], 1e-13)
		Near(t, "time", path.Observed["time"].Mean[n], time, 1e-13)
	}
}

func TestObservablesTakeParametersRandomVariablesAndGoFunctions(t *testing.T) {
	problem := With(Small("u"), func(p *swave.Problem) {
		p.Parameters = map[string]float64{"c": 3}
		p.Random = map[string]swave.Distribution{"r": swave.Uniform(1, 2)}
	})
	settings := Observing(swave.Settings{Step: 0.25, Samples: 40, KeepValues: true, Threads: 1},
		"r", "r", "nodal", "c*exp(r*x)*u", "slope", "u_x^2", "scaled", "c*exp(r)*u_x^2")
	settings.Observe["go"] = swave.Func(func(p swave.Point) float64 {
		return p.Get("c") * math.Exp(p.Get("r")*p.X) * p.U
	})
	o := Must(swave.EnergyTrace(problem, swave.Euler{}, settings)).Observed
	for i := range 40 {
		Near(t, "the formula", o["nodal"].Values[i], o["go"].Values[i], 1e-12)
		want := 3 * math.Exp(o["r"].Values[i]) * o["slope"].Values[i]
		Near(t, "the gradient's factor", o["scaled"].Values[i], want, 1e-12*want)
	}
}

func TestFaultyObservablesAreRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"a", "u_y", "interval"}, {"a", "ux", "write u_x"}, {"a", "v_x", "first ones of u"},
		{"a", "u'", "write u_x"}, {"a", "grad(u)", "write u_x"}, {"a", "", "no formula"},
		{"", "u", "empty name"}, {"t", "u", "rename"}, {"total", "u", "rename"},
		{"a\tb", "u", "printable"}, {"a", "log(u)", `"a" is not finite at t = 0 `},
		{"a", "sqrt(0.6-t)", "t = 0.75"},
	} {
		for _, kind := range []string{"path", "energy"} {
			s := SmallStudy(0.25)
			s.Kind = kind
			s.Settings = Observing(s.Settings, c[0], c[1])
			_, err := s.Run()
			Refused(t, err, c[2])
		}
	}
	settings := Observing(swave.Settings{Step: 0.25}, "a", "u_x")
	_, err := swave.ExactEnergy(Small("u"), swave.Euler{}, settings)
	Refused(t, err, "EnergyTrace")
	_, err = swave.ConvergenceStudy(Small("u"), swave.Euler{}, settings)
	Refused(t, err, "Functional")
	_, err = swave.RunScheme(Small("u_x"), swave.Euler{}, settings)
	Refused(t, err, "sigma", "Observe")
}

func TestParameterMayBeNamedAsTheGradient(t *testing.T) {
	problem := With(Small("u_x*u"), func(p *swave.Problem) {
		p.Parameters = map[string]float64{"u_x": 2}
	})
	settings := Observing(swave.Settings{Step: 0.25}, "a", "u")
	got := Must(swave.RunScheme(problem, swave.Euler{}, settings))
	want := Must(swave.RunScheme(Small("2*u"), swave.Euler{}, settings))
	Near(t, "the mass", got.Observed["a"].Mean[4], want.Observed["a"].Mean[4], 0)
	_, err := swave.RunScheme(problem, swave.Euler{}, Observing(settings, "a", "u_x"))
	Refused(t, err, "both", "rename")
}

func TestHeavyTailIsNotedOnlyWithoutCancellation(t *testing.T) {
	problem := With(Small("1"), func(p *swave.Problem) { p.U0 = Expr("0") })
	settings := Observing(swave.Settings{Step: 0.125, Samples: 1000},
		"signed", "u", "heavy", "exp(40*v)", "huge", "1e200*u")
	e := Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	if text := NoteText(e, "heavy-tail"); len(e.Notes) != 1 || !strings.Contains(text, "heavy") {
		t.Errorf("the notes are %v", e.Notes)
	}
	Near(t, "the margin", e.Observed["huge"].Margin[8]/1e200, e.Observed["signed"].Margin[8], 1e-12)
	Near(t, "the variance", e.Observed["huge"].Variance[8], math.MaxFloat64, 0)
}

func TestBlowUpLeavesFiniteObservables(t *testing.T) {
	for _, kind := range []string{"path", "energy"} {
		s := SmallStudy(1.0 / 64)
		s.Kind = kind
		s.Problem.F = Expr("100*u^3")
		s.Settings = Observing(s.Settings, "steep", "exp(u^2)")
		s.Settings.KeepValues = kind == "energy"
		result, err := s.Run()
		if !errors.Is(err, swave.ErrNotFinite) || len(result.Table().Rows) < 2 {
			t.Fatalf("got %v and %v", result, err)
		}
		if strings.Contains(AsJSON(result), `values":[`) {
			t.Error("there are values at a time that no sample reached")
		}
	}
}
