package swave_test

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestStepsNeedNotBeSortedOrPowersOfTwo(t *testing.T) {
	settings := swave.Settings{Steps: []float64{0.02, 0.1, 1.0 / 30}}
	c := must(swave.ConvergenceStudy(small("0"), swave.CrankNicolson{}, settings))
	near(t, "the order", c.U.Order.Value, 2, 0.03)
	if !slices.Equal(c.Steps, []float64{0.1, 1.0 / 30, 0.02}) {
		t.Errorf("the steps are %v", c.Steps)
	}
}

func TestGrowingErrorsHaveANegativeOrderAndZeroErrorsNone(t *testing.T) {
	drifting := schemeFunc(func(s *swave.Step) { s.Next(s.U.Plus(s.Q), s.V) })
	settings := swave.Settings{Steps: swave.Dyadic(4, 6), Reference: swave.Euler{}}
	c := must(swave.ConvergenceStudy(small("0"), drifting, settings))
	near(t, "the order", c.U.Order.Value, -1, 0.05)
	settings = swave.Settings{Steps: swave.Dyadic(2, 4)}
	exact := must(swave.ConvergenceStudy(small("0"), swave.Trigonometric{}, settings))
	if !hasNote(c, "diverging") || !exact.U.Order.None || !hasNote(exact, "zero-error") {
		t.Errorf("got\n%v\n%v", c, exact)
	}
}

func TestNotesAppearWhenTheyShould(t *testing.T) {
	sound := swave.Study{
		Kind:     "convergence",
		Problem:  small("sin(u)"),
		Scheme:   swave.Euler{},
		Settings: swave.Settings{Steps: swave.Dyadic(6, 7), Samples: 128},
	}
	if notes := must(sound.Run()).About().Notes; len(notes) > 0 {
		t.Errorf("a sound study has the notes %v", notes)
	}
	for kind, change := range map[string]func(*swave.Study){
		"reference":      func(s *swave.Study) { s.Settings.ReferenceStep = 1.0 / 256 },
		"moving-orders":  func(s *swave.Study) { s.Settings.Steps = swave.Dyadic(1, 5) },
		"heavy-tail":     func(s *swave.Study) { s.Problem.Sigma = expr("5*v") },
		"expected-order": func(s *swave.Study) { s.Problem.Sigma = expr("v/2") },
		"beta":           func(s *swave.Study) { s.Scheme = swave.Paper{Beta: 0.75} },
		"assumptions":    func(s *swave.Study) { s.Problem.F = expr("-u^3") },
		"boundary-data":  func(s *swave.Study) { s.Problem.U0 = expr("cos(x)") },
		"few-samples":    func(s *swave.Study) { s.Settings.Samples = 5 },
		"derivative": func(s *swave.Study) {
			s.Problem.Sigma = expr("sqrt(abs(u))")
			s.Scheme = swave.Corrected{}
		},
	} {
		if result := must(with(sound, change).Run()); !hasNote(result, kind) {
			t.Errorf("no note %q in\n%v", kind, result)
		}
	}
}

func TestEstimatesPrintTheDigitsThatTheyHave(t *testing.T) {
	for want, e := range map[string]swave.Estimate{
		"1.235 ± 0.012":  {Value: 1.23456, Low: 1.22256, High: 1.24656},
		"(5.0 ± 1.0)e-6": {Value: 5e-6, Low: 3.99e-6, High: 6.01e-6},
		"2 [1, 8]":       {Value: 2, Low: 1, High: 8},
		"3":              {Value: 3, Low: 3, High: 3},
		"none":           {None: true},
	} {
		if e.String() != want {
			t.Errorf("got %s, want %s", e, want)
		}
	}
	near(t, "the margin of 1, 2, 3", swave.Mean([]float64{1, 2, 3}).Margin(), 2.48414, 1e-5)
	order := swave.FitOrder([]float64{1, 2}, [][]float64{{1, 3}, {8, 24}})
	near(t, "a fitted order", order.Value, 3, 1e-12)
}

func TestLevelThatBlowsUpTakesNoPartInTheFit(t *testing.T) {
	// An explicit drift of this strength is unstable for steps above 2/300.
	problem := with(small("u"), func(p *swave.Problem) { p.F = expr("-300*v") })
	problem.T = 4
	settings := swave.Settings{
		Steps:         []float64{1.0 / 100, 1.0 / 512, 1.0 / 1024},
		ReferenceStep: 1.0 / 25600,
		Samples:       16,
	}
	c, err := swave.ConvergenceStudy(problem, swave.Euler{}, settings)
	refused(t, err, "blew up")
	settings.Steps = settings.Steps[1:]
	stable := must(swave.ConvergenceStudy(problem, swave.Euler{}, settings))
	if asJSON(c.Rates) != asJSON(stable.Rates) {
		t.Errorf("got\n%v\nwant\n%v", c, stable)
	}
}

func TestHeavyTailOfTheEnergyIsNoted(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 64, Samples: 400}
	for sigma, want := range map[string]bool{"5*v": true, "sin(u)": false} {
		e := must(swave.EnergyTrace(small(sigma), swave.Euler{}, settings))
		if hasNote(e, "heavy-tail") != want {
			t.Errorf("σ = %s has the notes %v", sigma, e.Notes)
		}
	}
}
