package scheme_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// nonlinear has one unknown, and so no error of projection. Its wave is slow beside its noise.
func nonlinear() swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(2), T: 1, A: Expr("0.1"), U0: Expr("sin(pi*x)"), V0: Expr("x*(1-x)"),
		F: Expr("-sin(v) - sin(u)"), Sigma: Expr("sin(v) + u*cos(t)"), Noise: swave.SineModes(1),
	}
}

func TestOrdersHoldForANonlinearSigmaOfUAndV(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	study := Must(swave.ConvergenceStudy(nonlinear(), swave.Taylor{}, swave.Settings{
		Steps: swave.Dyadic(7, 9), ReferenceStep: 0x1p-14, Samples: 2000,
		Compare: []swave.Scheme{swave.AVF{}, swave.Milstein{}},
	}))
	for _, rates := range study.All() {
		Near(t, "the order of "+rates.Scheme, rates.U.Order.Value, rates.Expected, 0.12)
	}
}

func TestTaylorHasItsOrderInEachClass(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	for _, c := range [][2]string{{"1", "-sin(u)"}, {"6*u", "0"}, {"6*u", "-3*v"}, {"v", "0"}} {
		problem := nonlinear()
		problem.Sigma = Expr(c[0])
		problem.F = Expr(c[1])
		study := Must(swave.ConvergenceStudy(problem, swave.Taylor{}, swave.Settings{
			Steps: swave.Dyadic(9, 11), ReferenceStep: 0x1p-15,
		}))
		Near(t, c, study.U.Order.Value, study.Expected, 0.12)
	}
}

func TestTaylorTakesGoFunctionsInAnyUnits(t *testing.T) {
	for _, unit := range []float64{1, 1e-20, 1e20} {
		problem := nonlinear()
		problem.Parameters = map[string]float64{"c": unit}
		problem.U0 = Expr("c*sin(pi*x)")
		problem.V0 = Expr("c*x*(1-x)")
		problem.F = Expr("-c*sin(v/c)")
		problem.Sigma = Expr("c*sin(v/c + u/c)")
		inGo := problem
		inGo.F = swave.Func(func(p swave.Point) float64 { return -unit * math.Sin(p.V/unit) })
		inGo.Sigma = swave.Func(func(p swave.Point) float64 {
			return unit * math.Sin((p.V+p.U)/unit)
		})
		// The largest difference is that of SigmaRate's quotient over a step, of order k².
		settings := swave.Settings{Step: 0x1p-12}
		want := Must(swave.RunScheme(problem, swave.Taylor{}, settings))
		got := Must(swave.RunScheme(inGo, swave.Taylor{}, settings))
		Near(t, "u at T", got.U[4096][1]/unit, want.U[4096][1]/unit, 1e-6)
	}
}

func TestPartialDerivativesMeetTheirClosedForms(t *testing.T) {
	const u, v = 0.5, 0.25
	problem := swave.Problem{
		Mesh: swave.Interval(2), T: 1, U0: Expr("2*x*(1-x)"), V0: Expr("x*(1-x)"),
	}
	inGo := swave.Func(func(p swave.Point) float64 { return math.Exp(2*p.U + 3*p.V + 5*p.T) })
	for by, factor := range map[string]float64{"u": 2, "t": 5, "vv": 9, "uv": 6, "uvt": 30} {
		for _, problem.F = range []swave.Function{Expr("exp(2*u + 3*v + 5*t)"), inGo} {
			read := SchemeFunc(func(s *swave.Step) { s.Next(s.FPartial(by, s.U, s.V), s.V) })
			got := Must(swave.RunScheme(problem, read, swave.Settings{Step: 1})).U[1][1]
			tolerance := []float64{1: 1e-9, 2: 1e-6, 3: 1e-5}[len(by)]
			Near(t, "F_"+by, got/(factor*math.Exp(2*u+3*v)), 1, tolerance)
		}
	}
	for by, word := range map[string]string{"x": "letters", "": "order 0", "uuuu": "formulas"} {
		read := SchemeFunc(func(s *swave.Step) { s.Next(s.FPartial(by, s.U, s.V), s.V) })
		_, err := swave.RunScheme(problem, read, swave.Settings{Step: 1})
		Refused(t, err, word)
	}
}

func TestExactEnergyOfTaylorMeetsItsSamples(t *testing.T) {
	problem := With(Small("v + u"), func(p *swave.Problem) { p.Noise = swave.SineModes(2) })
	problem.T = 0.25
	settings := swave.Settings{Step: 0.125}
	want := ExactFinalEnergy(problem, swave.Taylor{}, settings)
	settings.Samples = 100_000
	Covers(t, "the energy", FinalEnergy(problem, swave.Taylor{}, settings), want)
}
