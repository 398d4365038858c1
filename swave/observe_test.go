package swave_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// observing takes names and formulas in turn.
func observing(settings swave.Settings, pairs ...string) swave.Settings {
	settings.Observe = map[string]swave.Function{}
	for pair := range slices.Chunk(pairs, 2) {
		settings.Observe[pair[0]] = expr(pair[1])
	}
	return settings
}

func ExampleObservable() {
	problem := swave.Problem{Mesh: swave.Interval(64), T: 1, U0: swave.Expr("sin(pi*x)")}
	path, _ := swave.RunScheme(problem, swave.Corrected{}, swave.Settings{
		Step:    1.0 / 256,
		Observe: map[string]swave.Function{"mass": swave.Expr("u")},
	})
	mass := path.Observed["mass"].Mean
	fmt.Printf("%.3f %.3f\n", mass[0], mass[256])
	// Output: 0.636 -0.636
}

func TestSquaredGradientIsTwiceTheElasticEnergy(t *testing.T) {
	for square, mesh := range map[string]swave.Mesh{
		"u_x^2":             swave.Interval(301),
		"u_x^2+u_y^2":       swave.Rectangle(13, 11),
		"u_x^2+u_y^2+u_z^2": swave.Box(3, 4, 5),
	} {
		problem := with(small("u"), func(p *swave.Problem) { p.Mesh = mesh })
		settings := observing(swave.Settings{Step: 0.125, Samples: 20}, "square", square)
		e := must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
		for n, elastic := range e.Elastic {
			near(t, square, e.Observed["square"].Mean[n], 2*elastic, 1e-12*elastic)
			near(t, square, e.Observed["square"].Margin[n], 2*e.ElasticMargin[n], 1e-12*elastic)
		}
	}
}

// By parts, ∫ x u_x = −∫ u and ∫ y u_x = 0, and the vertex rule is exact for both.
func TestVertexRuleIntegratesByParts(t *testing.T) {
	problem := with(small("u"), func(p *swave.Problem) { p.Mesh = swave.Rectangle(13, 11) })
	settings := observing(swave.Settings{Step: 0.25},
		"x", "x*u_x + u", "y", "y*u_y + u", "across", "y*u_x", "chain", "u*u_y",
		"cells", "u*v*sin(x)*t + u_x", "nodes", "u*v*sin(x)*t", "time", "t")
	path := must(swave.RunScheme(problem, swave.Euler{}, settings))
	for n, time := range path.Time {
		for _, name := range []string{"x", "y", "across", "chain"} {
			near(t, name, path.Observed[name].Mean[n], 0, 1e-13)
		}
		near(t, "cells", path.Observed["cells"].Mean[n], path.Observed["nodes"].Mean[n], 1e-13)
		near(t, "time", path.Observed["time"].Mean[n], time, 1e-13)
	}
}

func TestObservablesTakeParametersRandomVariablesAndGoFunctions(t *testing.T) {
	problem := with(small("u"), func(p *swave.Problem) {
		p.Parameters = map[string]float64{"c": 3}
		p.Random = map[string]swave.Distribution{"r": swave.Uniform(1, 2)}
	})
	settings := observing(swave.Settings{Step: 0.25, Samples: 40, KeepValues: true, Threads: 1},
		"r", "r", "nodal", "c*exp(r*x)*u", "slope", "u_x^2", "scaled", "c*exp(r)*u_x^2")
	settings.Observe["go"] = swave.Func(func(p swave.Point) float64 {
		return p.Get("c") * math.Exp(p.Get("r")*p.X) * p.U
	})
	o := must(swave.EnergyTrace(problem, swave.Euler{}, settings)).Observed
	for i := range 40 {
		near(t, "the formula", o["nodal"].Values[i], o["go"].Values[i], 1e-12)
		want := 3 * math.Exp(o["r"].Values[i]) * o["slope"].Values[i]
		near(t, "the gradient's factor", o["scaled"].Values[i], want, 1e-12*want)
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
			s := smallStudy(0.25)
			s.Kind = kind
			s.Settings = observing(s.Settings, c[0], c[1])
			_, err := s.Run()
			refused(t, err, c[2])
		}
	}
	settings := observing(swave.Settings{Step: 0.25}, "a", "u_x")
	_, err := swave.ExactEnergy(small("u"), swave.Euler{}, settings)
	refused(t, err, "EnergyTrace")
	_, err = swave.ConvergenceStudy(small("u"), swave.Euler{}, settings)
	refused(t, err, "Functional")
	_, err = swave.RunScheme(small("u_x"), swave.Euler{}, settings)
	refused(t, err, "sigma", "Observe")
}

func TestParameterMayBeNamedAsTheGradient(t *testing.T) {
	problem := with(small("u_x*u"), func(p *swave.Problem) {
		p.Parameters = map[string]float64{"u_x": 2}
	})
	settings := observing(swave.Settings{Step: 0.25}, "a", "u")
	got := must(swave.RunScheme(problem, swave.Euler{}, settings))
	want := must(swave.RunScheme(small("2*u"), swave.Euler{}, settings))
	near(t, "the mass", got.Observed["a"].Mean[4], want.Observed["a"].Mean[4], 0)
	_, err := swave.RunScheme(problem, swave.Euler{}, observing(settings, "a", "u_x"))
	refused(t, err, "both", "rename")
}

func TestHeavyTailIsNotedOnlyWithoutCancellation(t *testing.T) {
	problem := with(small("1"), func(p *swave.Problem) { p.U0 = expr("0") })
	settings := observing(swave.Settings{Step: 0.125, Samples: 1000},
		"signed", "u", "heavy", "exp(40*v)", "huge", "1e200*u")
	e := must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	if text := noteText(e, "heavy-tail"); len(e.Notes) != 1 || !strings.Contains(text, "heavy") {
		t.Errorf("the notes are %v", e.Notes)
	}
	near(t, "the margin", e.Observed["huge"].Margin[8]/1e200, e.Observed["signed"].Margin[8], 1e-12)
	near(t, "the variance", e.Observed["huge"].Variance[8], math.MaxFloat64, 0)
}

func TestBlowUpLeavesFiniteObservables(t *testing.T) {
	for _, kind := range []string{"path", "energy"} {
		s := smallStudy(1.0 / 64)
		s.Kind = kind
		s.Problem.F = expr("100*u^3")
		s.Settings = observing(s.Settings, "steep", "exp(u^2)")
		s.Settings.KeepValues = kind == "energy"
		result, err := s.Run()
		if !errors.Is(err, swave.ErrNotFinite) || len(result.Table().Rows) < 2 {
			t.Fatalf("got %v and %v", result, err)
		}
		if strings.Contains(asJSON(result), `values":[`) {
			t.Error("there are values at a time that no sample reached")
		}
	}
}

func TestFailedIterationsGetNoAdviceOnDomains(t *testing.T) {
	for other, want := range map[string]bool{"the solution blew up": false, "F left its": true} {
		first := []swave.FailedSample{{Cause: "the fixed-point iteration failed"}, {Cause: other}}
		record := swave.Record{Failures: []swave.Failure{{Count: 2, BlewUp: 1, First: first}}}
		if strings.Contains(record.Err().Error(), "Keep the formula") != want {
			t.Errorf("got %v", record.Err())
		}
	}
}
