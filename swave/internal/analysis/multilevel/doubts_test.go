package multilevel_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func missesTolerance(t *testing.T, m *swave.Multilevel, err error, words ...string) {
	t.Helper()
	Refused(t, err, words...)
	if !errors.Is(err, swave.ErrNotMet) || m == nil || m.Met || !errors.Is(m.Err(), swave.ErrNotMet) {
		t.Fatalf("got %v with the error %v", m, err)
	}
}

func TestExample6GetsNoConfidentNumber(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	problem := With(Section6("5*v"), func(p *swave.Problem) { p.T = 0.5 })
	// The mean is 2.69e20, and most samples are near 10.
	for seed, settings := range []swave.Settings{energyWithin(0.5), {Tolerance: 1e15}} {
		settings.Functional = energyDensity
		settings.Seed = seed
		m, err := swave.Expectation(problem, swave.Paper{Alpha: 1, Beta: 0.25}, settings)
		missesTolerance(t, m, err, "Rare samples carry the mean")
		if !m.Estimate().None || m.Margin != math.MaxFloat64 || !HasNote(m, "heavy-tail") {
			t.Errorf("got %v", m)
		}
	}
}

func TestTooMuchWorkIsRefusedAtOnceWithItsTime(t *testing.T) {
	m, err := swave.Expectation(lumped("u"), swave.Taylor{}, energyWithin(1e-7))
	missesTolerance(t, m, err, "the limit is 1.0e+12", "raise MaxWork", "would take about")
	Covers(t, "the first estimate", m.Estimate(), trueEnergy(lumped("u")))
	if m.Work > 1e8 {
		t.Errorf("the refusal took the work %g", m.Work)
	}

	settings := With(energyWithin(0.003), func(s *swave.Settings) { s.MaxWork = 1e6 })
	m, err = swave.Expectation(lumped("u"), swave.Taylor{}, settings)
	missesTolerance(t, m, err, "the limit is 1.0e+06")
	if m.Work > 1e6 {
		t.Errorf("the work is %g", m.Work)
	}
	settings.MaxWork = 1
	m, err = swave.Expectation(lumped("u"), swave.Taylor{}, settings)
	missesTolerance(t, m, err, "the limit is 1.0e+00")
	if !m.Estimate().None {
		t.Errorf("without samples the estimate is %v", m.Estimate())
	}
}

func TestTolerancesThatCannotBeMetSayWhy(t *testing.T) {
	zero := swave.Settings{Functional: Expr("u"), RelativeTolerance: 0.01, MaxWork: 1e9}
	m, err := swave.Expectation(Forced(swave.Interval(8), swave.SineModes(1)), swave.Euler{}, zero)
	missesTolerance(t, m, err, "The mean may be 0")

	m, err = swave.Expectation(Small("0"), swave.Corrected{}, energyWithin(1e-15))
	missesTolerance(t, m, err, "below the rounding")

	// With white noise the energy grows without bound as the mesh is refined.
	settings := With(energyWithin(0.1), func(s *swave.Settings) { s.RefineMesh = true })
	rough := Forced(swave.Interval(2), swave.WhiteNoise())
	settings.MaxWork = 1e8
	m, err = swave.Expectation(rough, swave.CrankNicolson{}, settings)
	missesTolerance(t, m, err, "too slowly to converge")
	if m.Bias != math.MaxFloat64 || !HasNote(m, "rough-noise") {
		t.Errorf("got %v", m)
	}
}

func TestCoarseLevelsAreDropped(t *testing.T) {
	stiff := With(lumped("1"), func(p *swave.Problem) { p.F = Expr("-100*v") })
	long := With(lumped("1"), func(p *swave.Problem) { p.T = 20 })
	quiet := With(long, func(p *swave.Problem) { p.Sigma = Expr("0") })
	cubic := With(stiff, func(p *swave.Problem) { p.F = Expr("-100*v - 200*u^3") })
	for _, c := range []struct {
		problem swave.Problem
		scheme  swave.Scheme
		reason  string
		longest float64
	}{
		{lumped("u"), swave.Leapfrog{}, "", 1.0 / 8},
		{long, swave.Leapfrog{}, "", 1.0 / 8},
		{quiet, swave.Leapfrog{}, "refuses", 1.0 / 8},
		{stiff, swave.CrankNicolson{}, "cost more than they save", 2.0 / 100},
		{long, swave.CrankNicolson{}, "cost more than they save", 1},
		{cubic, swave.CrankNicolson{}, "non-finite", 2.0 / 100},
	} {
		m := Must(swave.Expectation(c.problem, c.scheme, energyWithin(0.02)))
		if m.Levels[0].Step > c.longest || !strings.Contains(NoteText(m, "levels"), c.reason) {
			t.Errorf("want steps up to %v, and the reason %q: %v", c.longest, c.reason, m)
		}
		if c.problem.F.String() != cubic.F.String() {
			Covers(t, c.reason, m.Estimate(), trueEnergy(c.problem))
		}
	}
}

func TestAnEquationThatBlowsUpHasNoExpectation(t *testing.T) {
	problem := With(Small("1"), func(p *swave.Problem) { p.F = Expr("1000*u^3") })
	m, err := swave.Expectation(problem, swave.Corrected{}, energyWithin(0.1))
	if !errors.Is(err, swave.ErrNotFinite) || m.Met || !m.Estimate().None {
		t.Errorf("got %v with the error %v", m, err)
	}
}

func TestAnEventThatWasNeverSeenIsNoted(t *testing.T) {
	settings := swave.Settings{Functional: Expr("u > 100"), Tolerance: 1e-9, MaxWork: 2e8}
	m := Must(swave.Expectation(Small("1"), swave.Euler{}, settings))
	if m.Levels[0].Samples < 60_000 || !HasNote(m, "no-spread") {
		t.Errorf("got %v", m)
	}
}

func TestFaultyExpectationsAreRefused(t *testing.T) {
	type study = swave.Study
	sound := study{Kind: "expectation", Problem: Small("u"), Scheme: swave.Euler{}}
	sound.Settings = energyWithin(0.1)
	for words, change := range map[string]func(*study){
		"needs the setting Functional": func(s *study) { s.Settings.Functional = swave.Function{} },
		"needs a tolerance":            func(s *study) { s.Settings.RelativeTolerance = 0 },
		"0.01 for 1 %":                 func(s *study) { s.Settings.RelativeTolerance = 1 },
		"Tolerance is -1":              func(s *study) { s.Settings.Tolerance = -1 },
		"Tolerance is NaN":             func(s *study) { s.Settings.Tolerance = math.NaN() },
		"MaxWork is +Inf":              func(s *study) { s.Settings.MaxWork = math.Inf(1) },
		"remove Samples":               func(s *study) { s.Settings.Samples = 100 },
		"does not divide T":            func(s *study) { s.Settings.Step = 0.3 },
		"functional":                   func(s *study) { s.Settings.Functional = Expr("w") },
		"inside their domains":         func(s *study) { s.Settings.Functional = Expr("log(u)") },
		"alpha must be 0 or 1":         func(s *study) { s.Scheme = swave.Paper{Alpha: 2} },
		"Tolerance belongs to":         func(s *study) { s.Kind = "convergence" },
		"remove RefineMesh": func(s *study) {
			s.Settings.RefineMesh = true
			s.Problem.Noise = swave.Covariance(Expr("exp(-r)"), 0.9)
		},
	} {
		result, err := With(sound, change).Run()
		Refused(t, err, words)
		if result != nil {
			t.Errorf("%s: got a result", words)
		}
	}
}

// Coarse levels damp the short wave away, and then agree with each other at T.
func TestLevelsThatAllMissAWaveAreNotBelieved(t *testing.T) {
	problem := lumped("0")
	problem.Mesh = swave.Interval(16)
	problem.T = 1.3
	problem.U0 = Expr("sin(pi*x) + sin(8*pi*x)/3")
	problem.F = Expr("-5*u - v")
	exact := Must(swave.ExactEnergy(problem, swave.Equation{}, swave.Settings{Step: problem.T}))
	settings := swave.Settings{Functional: Expr("v^2/2"), Tolerance: exact.Total[1] / 7}
	m := Must(swave.Expectation(problem, swave.Euler{}, settings))
	Near(t, "the kinetic energy", m.Mean, exact.Kinetic[1], settings.Tolerance)

	problem.Sigma = Expr("u/2")
	problem.U0 = Expr("sin(pi*x) + sin(4*pi*x)")
	problem.T = 1.59
	exact = Must(swave.ExactEnergy(problem, swave.Equation{}, swave.Settings{Step: problem.T}))
	settings.Tolerance = exact.Total[1] / 20
	m = Must(swave.Expectation(problem, swave.Paper{Alpha: 1, Beta: 0.25}, settings))
	Near(t, "the kinetic energy with noise", m.Mean, exact.Kinetic[1], settings.Tolerance)
}
