package swave_test

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestATermThatMeetsZeroTimesInfinityKeepsTheOrder(t *testing.T) {
	settings := swave.Settings{Steps: swave.Dyadic(6, 9), ReferenceStep: 0x1p-12, Samples: 512}
	study := func(sigma string) *swave.Convergence {
		return must(swave.ConvergenceStudy(small(sigma), swave.Corrected{}, settings))
	}
	got := study("6*u + 0.001*max(u,0)^2.5")
	linear := study("6*u")
	near(t, "the order", got.U.Order.Value, 1.48, 0.1)
	near(t, "the order beside that of 6u", got.U.Order.Value, linear.U.Order.Value, 0.01)
	if hasNote(got, "derivative") {
		t.Errorf("a finite derivative has a note:\n%v", got)
	}
}

func TestOnlyAnInfiniteDerivativeGetsANote(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 32}
	for sigma, want := range map[string]bool{
		"abs(u)^1.5": false, "u*sqrt(abs(u))": false, "sqrt(u^4)": false, "hypot(u,v)": false,
		"(u>0)*u^1.3": false, "where(u>0, u^1.3, 0)": false, "exp(-1/u^2)": false, "t^1.3*u": false,
		"sech(1000*u)": false, "sqrt(abs(u))": true, "u + max(u,0)^0.7": true, "sqrt(t)*u": true,
	} {
		path := must(swave.RunScheme(small(sigma), swave.Corrected{}, settings))
		if hasNote(path, "derivative") != want {
			t.Errorf("σ = %s has the notes %v", sigma, path.Notes)
		}
	}
}

func TestAnOverflowInsideAFormulaIsHarmlessInEveryField(t *testing.T) {
	type problem = swave.Problem
	settings := swave.Settings{Step: 1.0 / 16}
	for field, set := range map[string]func(p *problem, f func(of string) swave.Function){
		"sigma": func(p *problem, f func(string) swave.Function) { p.Sigma = f("u") },
		"F":     func(p *problem, f func(string) swave.Function) { p.F = f("v") },
		"u0":    func(p *problem, f func(string) swave.Function) { p.U0 = f("(3*x-1.4)") },
		"v0":    func(p *problem, f func(string) swave.Function) { p.V0 = f("(3*x-1.4)") },
		"mode": func(p *problem, f func(string) swave.Function) {
			p.Noise = swave.Modes(f("(3*x-1.4)"))
		},
		"kernel": func(p *problem, f func(string) swave.Function) {
			kernel := fmt.Sprintf("(%v)*(%v)", f("(x+0.1)"), f("(x2+0.1)"))
			p.Noise = swave.Covariance(expr(kernel), 0.9)
		},
	} {
		energy := func(format string) float64 {
			p := small("sin(u)")
			set(&p, func(of string) swave.Function { return expr(fmt.Sprintf(format, of)) })
			return must(swave.RunScheme(p, swave.Corrected{}, settings)).Total[16]
		}
		want := energy("(1+tanh(500*%s))/2")
		for _, format := range []string{
			"1/(1+exp(-1000*%s))", "exp(1000*%s)/(1+exp(1000*%[1]s))",
			"exp(500*%s)*sech(500*%[1]s)/2",
		} {
			near(t, field+" = "+format, energy(format), want, 1e-9*want)
		}
	}
}

func TestTrueFaultsOfAFormulaAreStillReported(t *testing.T) {
	for drift, words := range map[string]string{
		"exp(1000*u)/(1+exp(900*u))": "blew up",
		"sqrt(u)/(1+exp(1000*u))":    "left its domain",
		"exp(1000)*u":                "no finite value",
	} {
		p := with(small("u"), func(p *swave.Problem) { p.F = expr(drift) })
		_, err := swave.RunScheme(p, swave.Corrected{}, swave.Settings{Step: 1.0 / 32})
		refused(t, err, words)
	}
}
