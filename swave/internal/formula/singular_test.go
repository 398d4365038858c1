package formula_test

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestOnlyAnInfiniteDerivativeGetsANote(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 32}
	for sigma, want := range map[string]bool{
		"abs(u)^1.5": false, "u*sqrt(abs(u))": false, "sqrt(u^4)": false, "hypot(u,v)": false,
		"(u>0)*u^1.3": false, "where(u>0, u^1.3, 0)": false, "exp(-1/u^2)": false, "t^1.3*u": false,
		"sech(1000*u)": false, "sqrt(abs(u))": true, "u + max(u,0)^0.7": true, "sqrt(t)*u": true,
	} {
		path := Must(swave.RunScheme(Small(sigma), swave.Corrected{}, settings))
		if HasNote(path, "derivative") != want {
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
			p.Noise = swave.Covariance(Expr(kernel), 0.9)
		},
	} {
		energy := func(format string) float64 {
			p := Small("sin(u)")
			set(&p, func(of string) swave.Function { return Expr(fmt.Sprintf(format, of)) })
			return Must(swave.RunScheme(p, swave.Corrected{}, settings)).Total[16]
		}
		want := energy("(1+tanh(500*%s))/2")
		for _, format := range []string{
			"1/(1+exp(-1000*%s))", "exp(1000*%s)/(1+exp(1000*%[1]s))",
			"exp(500*%s)*sech(500*%[1]s)/2",
		} {
			Near(t, field+" = "+format, energy(format), want, 1e-9*want)
		}
	}
}

func TestTrueFaultsOfAFormulaAreStillReported(t *testing.T) {
	for drift, words := range map[string]string{
		"exp(1000*u)/(1+exp(900*u))": "blew up",
		"sqrt(u)/(1+exp(1000*u))":    "left its domain",
		"exp(1000)*u":                "no finite value",
	} {
		p := With(Small("u"), func(p *swave.Problem) { p.F = Expr(drift) })
		_, err := swave.RunScheme(p, swave.Corrected{}, swave.Settings{Step: 1.0 / 32})
		Refused(t, err, words)
	}
}
