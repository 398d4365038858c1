package multilevel_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// With the lumped mass, the integral of this is the energy that ExactEnergy follows.
var energyDensity = Expr("v^2/2 + u_x^2/2")

func lumped(sigma string) swave.Problem {
	return With(Small(sigma), func(p *swave.Problem) {
		p.LumpedMass = true
		p.Noise = swave.SineModes(3)
	})
}

func energyWithin(share float64) swave.Settings {
	return swave.Settings{Functional: energyDensity, RelativeTolerance: share}
}

func trueEnergy(p swave.Problem) float64 {
	return ExactFinalEnergy(p, swave.Equation{}, swave.Settings{Step: p.T})
}

func TestExpectationIsWithinItsToleranceForMostSeeds(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	type trial struct {
		problem  swave.Problem
		scheme   swave.Scheme
		settings swave.Settings
		truth    float64
	}
	ofEnergy := func(p swave.Problem, scheme swave.Scheme, share float64) trial {
		truth := trueEnergy(p)
		settings := swave.Settings{Functional: energyDensity, Tolerance: share * truth}
		return trial{p, scheme, settings, truth}
	}
	white := With(lumped("1"), func(p *swave.Problem) { p.Noise = swave.WhiteNoise() })
	// One mode of frequency π starts at sin πx, and is driven by one Brownian motion.
	oneMode := With(Small("1"), func(p *swave.Problem) {
		p.Mesh = swave.Interval(4)
		p.T = 0.75
	})
	meanSquare := 0.25 + (0.375+1/(4*math.Pi))/(math.Pi*math.Pi)
	refined := swave.Settings{Functional: Expr("u^2"), Tolerance: 0.003, RefineMesh: true}
	for name, c := range map[string]trial{
		"v/2 by the paper": ofEnergy(lumped("v/2"), swave.Paper{Alpha: 1, Beta: 0.25}, 0.05),
		"2u by Taylor":     ofEnergy(lumped("2*u"), swave.Taylor{}, 0.02),
		"white noise":      ofEnergy(white, swave.Euler{}, 0.03),
		"refined mesh":     {oneMode, swave.CrankNicolson{}, refined, meanSquare},
	} {
		within := 0
		for c.settings.Seed = range 100 {
			m := Must(swave.Expectation(c.problem, c.scheme, c.settings))
			if !m.Met || m.Margin+m.Bias > c.settings.Tolerance {
				t.Fatalf("%s: %v", name, m)
			}
			if math.Abs(m.Mean-c.truth) <= c.settings.Tolerance {
				within++
			}
		}
		t.Logf("%s: %d of 100", name, within)
		if within < 93 {
			t.Errorf("%s: only %d of 100 estimates are within the tolerance", name, within)
		}
	}
}

func TestATenthOfTheToleranceCostsTaylorAHundredTimesTheWork(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	loose := Must(swave.Expectation(lumped("v/2"), swave.Taylor{}, energyWithin(0.01)))
	tight := Must(swave.Expectation(lumped("v/2"), swave.Taylor{}, energyWithin(0.001)))
	Near(t, "the exponent of the work", math.Log10(tight.Work/loose.Work), 2, 0.25)
	Near(t, "the order of the variance", tight.VarianceOrder.Value, 3.5, 0.7)
	t.Logf("the work grows %.0f times, and plain sampling takes %.0f times as much",
		tight.Work/loose.Work, tight.PlainWork/tight.Work)
}

func TestLevelsAgreeWithTheExactMeansOfTheirSteps(t *testing.T) {
	share := 0.005
	if testing.Short() {
		share = 0.015
	}
	for _, scheme := range []swave.Scheme{
		swave.Paper{Alpha: 1}, swave.Paper{PrintedStart: true}, swave.Corrected{}, swave.Taylor{},
		swave.AVF{}, swave.CrankNicolson{}, swave.Milstein{}, swave.Trigonometric{},
		swave.Leapfrog{}, swave.Euler{},
	} {
		problem := lumped("u")
		m := Must(swave.Expectation(problem, scheme, energyWithin(share)))
		var sum, before, work float64
		for i, level := range m.Levels {
			exact := ExactFinalEnergy(problem, scheme, swave.Settings{Step: level.Step})
			what := fmt.Sprint(scheme.Info().Name, ", level ", i)
			Near(t, what, level.Mean, exact-before, 2.5*level.Margin)
			Near(t, what, level.PlainMean, exact, 2.5*level.PlainMargin)
			Near(t, what+", cost", level.Cost, 9/level.Step*[]float64{1, 1.5}[min(i, 1)], 0)
			before = exact
			sum += level.Mean
			work += level.Cost * float64(level.Samples)
		}
		Near(t, "the sum of the levels", sum, m.Mean, 0)
		Covers(t, scheme.Info().Name, m.Estimate(), trueEnergy(problem))
		if work > m.Work {
			t.Errorf("the levels take %g, and the work is %g", work, m.Work)
		}
	}
}

func TestExpectationWithoutNoiseTakesOneSampleALevel(t *testing.T) {
	problem := With(Small("0"), func(p *swave.Problem) { p.T = 0.8 })
	settings := swave.Settings{Functional: Expr("u"), Tolerance: 1e-5, RefineMesh: true}
	m := Must(swave.Expectation(problem, swave.Corrected{}, settings))
	Near(t, "∫ u dx", m.Mean, 2/math.Pi*math.Cos(0.8*math.Pi), 1e-5)
	Near(t, "the order", m.WeakOrder.Value, 2, 0.1)
	if m.Samples != len(m.Levels) || m.Margin != 0 || fmt.Sprint(m.Covers) != "[sampling step mesh]" {
		t.Errorf("got %v, which covers %v", m, m.Covers)
	}
	// This scheme is exact in time, so all corrections are rounding.
	settings = swave.Settings{Functional: Expr("u"), Tolerance: 1e-10}
	if m := Must(swave.Expectation(problem, swave.Trigonometric{}, settings)); len(m.Levels) > 4 {
		t.Errorf("an exact scheme takes %d levels", len(m.Levels))
	}
}

func TestLevelsShareNoRandomNumbers(t *testing.T) {
	problem := Small("0")
	problem.Random = Laws{"c": swave.Uniform(0, 1)}
	settings := swave.Settings{Functional: Expr("c + 0.01*u"), Tolerance: 0.01}
	m := Must(swave.Expectation(problem, swave.Euler{}, settings))
	Covers(t, "the mean", m.Estimate(), 0.5-0.02/math.Pi)
	last := m.Levels[len(m.Levels)-2:]
	ratio := last[0].PlainVariance / last[1].PlainVariance
	if last[0].Samples != last[1].Samples || math.Abs(ratio-1) < 1e-6 {
		t.Errorf("the last levels should have as many samples, but other ones: %+v", last)
	}
}

func TestExpectationScalesWithItsUnits(t *testing.T) {
	settings := swave.Settings{Functional: Expr("u^2"), RelativeTolerance: 0.02}
	plain := Must(swave.Expectation(Small("u"), swave.Taylor{}, settings))
	for _, power := range []int{-900, 900} {
		settings.Functional = Expr(fmt.Sprintf("2^(%d)*u^2", power))
		m := Must(swave.Expectation(Small("u"), swave.Taylor{}, settings))
		Near(t, "the mean", math.Ldexp(m.Mean, -power), plain.Mean, 1e-12)
		Near(t, "the margin", math.Ldexp(m.Margin, -power), plain.Margin, 1e-12)
		Near(t, "the work", m.Work, plain.Work, 0)
		_ = AsJSON(m)
	}
}
