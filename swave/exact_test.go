package swave_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

// The values come from an independent NumPy model, and are met to their last digit.
func TestExactEnergiesOfThePapersExamples(t *testing.T) {
	testenv.Slow(t)
	for _, c := range []struct {
		sigma              string
		final, want, digit float64
	}{
		{"u/2", 1, 10.22888, 1e-5},
		{"v/2", 1, 15.6460, 1e-4},
		{"5*v", 0.5, 2.69e20, 1e18},
	} {
		problem := section6(c.sigma)
		problem.T = c.final
		e := must(swave.ExactEnergy(problem, swave.Equation{}, swave.Settings{Step: c.final}))
		near(t, "the first energy", e.Total[0], 10.11740, 0.5e-5)
		near(t, c.sigma, e.Final().Value, c.want, c.digit/2)
	}
}

func TestSampledMeansAgreeWithExactMoments(t *testing.T) {
	problem := small("1 + u*x + v/3")
	problem.F = expr("t - u - v/2")
	problem.Noise = swave.SineModes(2)
	settings := swave.Settings{Step: 1.0 / 16, Samples: 2000}
	for _, scheme := range allSchemes {
		sampled := finalEnergy(problem, scheme, settings)
		covers(t, scheme.Info().Name, sampled, exactFinalEnergy(problem, scheme, settings))
	}
}

func TestSchemesExactMomentsTendToTheEquations(t *testing.T) {
	problem := with(small("1 + v/2"), func(p *swave.Problem) { p.F = expr("1 - u") })
	want := exactFinalEnergy(problem, swave.Equation{}, swave.Settings{Step: 0.5})
	got := exactFinalEnergy(problem, swave.CrankNicolson{}, swave.Settings{Step: 1.0 / 2048})
	near(t, "the energy", got, want, 1e-3*want)
}

func TestPapersSchemeSitsAboveTheBoundForIncrementsAlone(t *testing.T) {
	problem := with(small("1"), func(p *swave.Problem) { p.U0 = expr("0") })
	c := must(swave.ExactConvergence(problem, swave.Paper{Alpha: 1}, swave.Settings{
		Steps:     swave.Dyadic(7, 8),
		Reference: swave.Corrected{},
		Compare:   []swave.Scheme{swave.CrankNicolson{}},
	}))
	bound := math.Sqrt(1.0/24) / 256
	near(t, "Crank–Nicolson's error", c.Compared[0].U.Errors[1].Value, bound, 0.03*bound)
	if c.U.Errors[1].Value < bound {
		t.Errorf("the error %v is below the bound %v", c.U.Errors[1], bound)
	}
}

func TestIntervalsCoverTheExactErrorsAndOrders(t *testing.T) {
	testenv.Slow(t)
	problem := small("1 + u")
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
	truth := numbers(must(swave.ExactConvergence(problem, scheme, settings)))
	covered := make([]int, len(truth))
	for settings.Seed = range 200 {
		for i, e := range numbers(must(swave.ConvergenceStudy(problem, scheme, settings))) {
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
	problem := with(small("1 + v/2"), func(p *swave.Problem) { p.Mesh = swave.Interval(2) })
	mean := func(step float64) float64 {
		endsOnly := swave.Settings{Step: step, Every: 999}
		return 3 * must(swave.ExactEnergy(problem, swave.Euler{}, endsOnly)).Kinetic[1]
	}
	settings := swave.Settings{Steps: swave.Dyadic(3, 4), Samples: 4000, Functional: expr("v^2")}
	c := must(swave.ConvergenceStudy(problem, swave.Euler{}, settings))
	covers(t, "the functional", *c.Functional, mean(1.0/128))
	for i, step := range c.Steps {
		covers(t, "the weak error", c.Weak.Errors[i], math.Abs(mean(step)-mean(1.0/128)))
	}
}

func TestWorkPrecisionTimesEveryRun(t *testing.T) {
	w := must(swave.WorkPrecision(small("u"), swave.Euler{}, swave.Settings{
		Steps:   swave.Dyadic(2, 3),
		Samples: 16,
		Compare: []swave.Scheme{swave.Corrected{}},
	}))
	if rows := w.Table().Rows; len(rows) != 4 || !(w.Seconds[1][1].Value > 0) {
		t.Errorf("got %v", w)
	}
}

func TestExactMomentsRefuseWhatTheyCannotDo(t *testing.T) {
	for word, problem := range map[string]swave.Problem{
		"affine":    small("sin(u)"),
		"600 nodes": with(small("u"), func(p *swave.Problem) { p.Mesh = swave.Interval(1000) }),
		"overflow":  small("1e20*v"),
	} {
		_, err := swave.ExactEnergy(problem, swave.Euler{}, swave.Settings{Step: 1.0 / 16})
		refused(t, err, word)
	}
}

// Here rounding makes the exact error a quarter larger than the sampled one.
func TestExactErrorsNearRoundingAreNoted(t *testing.T) {
	problem := with(small("1"), func(p *swave.Problem) { p.Mesh = swave.Interval(2) })
	problem.T = 0.75
	for step, noted := range map[float64]bool{0.75 / 64: false, 0.75 / 1024: true} {
		study := must(swave.ExactConvergence(problem, swave.Taylor{}, swave.Settings{
			Steps: []float64{step}, ReferenceStep: step / 32, Reference: swave.Corrected{},
		}))
		if hasNote(study, "zero-error") != noted {
			t.Errorf("the step %v has the notes %v", step, study.Notes)
		}
	}
}
