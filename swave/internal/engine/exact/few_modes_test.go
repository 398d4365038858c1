package exact_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// The values come from an independent NumPy model, and are met to their last digit.
func TestExactEnergiesOfThePapersExamples(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	for _, c := range []struct {
		sigma              string
		final, want, digit float64
	}{
		{"u/2", 1, 10.22888, 1e-5},
		{"v/2", 1, 15.6460, 1e-4},
		{"5*v", 0.5, 2.69e20, 1e18},
	} {
		problem := Section6(c.sigma)
		problem.T = c.final
		e := Must(swave.ExactEnergy(problem, swave.Equation{}, swave.Settings{Step: c.final}))
		Near(t, "the first energy", e.Total[0], 10.11740, 0.5e-5)
		Near(t, c.sigma, e.Final().Value, c.want, c.digit/2)
	}
}

func TestSampledMeansAgreeWithExactMoments(t *testing.T) {
	problem := Small("1 + u*x + v/3")
	problem.F = Expr("t - u - v/2")
	problem.Noise = swave.SineModes(2)
	settings := swave.Settings{Step: 1.0 / 16, Samples: 2000}
	for _, scheme := range AllSchemes {
		sampled := FinalEnergy(problem, scheme, settings)
		Covers(t, scheme.Info().Name, sampled, ExactFinalEnergy(problem, scheme, settings))
	}
}

func TestSchemesExactMomentsTendToTheEquations(t *testing.T) {
	problem := With(Small("1 + v/2"), func(p *swave.Problem) { p.F = Expr("1 - u") })
	want := ExactFinalEnergy(problem, swave.Equation{}, swave.Settings{Step: 0.5})
	got := ExactFinalEnergy(problem, swave.CrankNicolson{}, swave.Settings{Step: 1.0 / 2048})
	Near(t, "the energy", got, want, 1e-3*want)
}

func TestPapersSchemeSitsAboveTheBoundForIncrementsAlone(t *testing.T) {
	problem := With(Small("1"), func(p *swave.Problem) { p.U0 = Expr("0") })
	c := Must(swave.ExactConvergence(problem, swave.Paper{Alpha: 1}, swave.Settings{
		Steps:     swave.Dyadic(7, 8),
		Reference: swave.Corrected{},
		Compare:   []swave.Scheme{swave.CrankNicolson{}},
	}))
	bound := math.Sqrt(1.0/24) / 256
	Near(t, "Crank–Nicolson's error", c.Compared[0].U.Errors[1].Value, bound, 0.03*bound)
	if c.U.Errors[1].Value < bound {
		t.Errorf("the error %v is below the bound %v", c.U.Errors[1], bound)
	}
}

func TestIntervalsCoverTheExactErrorsAndOrders(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	problem := Small("1 + u")
	scheme := swave.Paper{Alpha: 1}
	settings := swave.Settings{Steps: swave.Dyadic(3, 5), Samples: 400}
	settings.Reference = swave.Corrected{}
	numbers := func(c *swave.Convergence) (all []swave.Estimate) {
		for _, rate := range []swave.Rate{c.U, c.GradU, c.V} {
			all = append(all, rate.Errors...)
			all = append(all, rate.Order)
		}
		return all
	}
	truth := numbers(Must(swave.ExactConvergence(problem, scheme, settings)))
	covered := make([]int, len(truth))
	for settings.Seed = range 200 {
		for i, e := range numbers(Must(swave.ConvergenceStudy(problem, scheme, settings))) {
			if e.Low <= truth[i].Value && truth[i].Value <= e.High {
				covered[i]++
			}
		}
	}
	t.Log("covered, of 200:", covered)
	for i, count := range covered {
		if count < 180 || count > 198 {
			t.Errorf("interval %d covers the truth %d times in 200", i, count)
		}
	}
}

func TestWeakErrorsAgreeWithExactMoments(t *testing.T) {
	// On two cells, ∫v² by nodal values is 3 times the kinetic energy.
	problem := With(Small("1 + v/2"), func(p *swave.Problem) { p.Mesh = swave.Interval(2) })
	mean := func(step float64) float64 {
		endsOnly := swave.Settings{Step: step, Every: 999}
		return 3 * Must(swave.ExactEnergy(problem, swave.Euler{}, endsOnly)).Kinetic[1]
	}
	settings := swave.Settings{Steps: swave.Dyadic(3, 4), Samples: 4000, Functional: Expr("v^2")}
	c := Must(swave.ConvergenceStudy(problem, swave.Euler{}, settings))
	Covers(t, "the functional", *c.Functional, mean(1.0/128))
	for i, step := range c.Steps {
		Covers(t, "the weak error", c.Weak.Errors[i], math.Abs(mean(step)-mean(1.0/128)))
	}
}

func TestExactMomentsRefuseWhatTheyCannotDo(t *testing.T) {
	for word, problem := range map[string]swave.Problem{
		"affine":    Small("sin(u)"),
		"600 nodes": With(Small("u"), func(p *swave.Problem) { p.Mesh = swave.Interval(1000) }),
		"overflow":  Small("1e20*v"),
	} {
		_, err := swave.ExactEnergy(problem, swave.Euler{}, swave.Settings{Step: 1.0 / 16})
		Refused(t, err, word)
	}
}

// Here rounding makes the exact error a quarter larger than the sampled one.
func TestExactErrorsNearRoundingAreNoted(t *testing.T) {
	problem := With(Small("1"), func(p *swave.Problem) { p.Mesh = swave.Interval(2) })
	problem.T = 0.75
	for step, noted := range map[float64]bool{0.75 / 64: false, 0.75 / 1024: true} {
		study := Must(swave.ExactConvergence(problem, swave.Taylor{}, swave.Settings{
			Steps: []float64{step}, ReferenceStep: step / 32, Reference: swave.Corrected{},
		}))
		if HasNote(study, "zero-error") != noted {
			t.Errorf("the step %v has the notes %v", step, study.Notes)
		}
	}
}
