package analysis_test

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestStepsNeedNotBeSortedOrPowersOfTwo(t *testing.T) {
	settings := swave.Settings{Steps: []float64{0.02, 0.1, 1.0 / 30}}
	c := Must(swave.ConvergenceStudy(Small("0"), swave.CrankNicolson{}, settings))
	Near(t, "the order", c.U.Order.Value, 2, 0.03)
	if !slices.Equal(c.Steps, []float64{0.1, 1.0 / 30, 0.02}) {
		t.Errorf("the steps are %v", c.Steps)
	}
}

func TestGrowingErrorsHaveANegativeOrderAndZeroErrorsNone(t *testing.T) {
	drifting := SchemeFunc(func(s *swave.Step) { s.Next(s.U.Plus(s.Q), s.V) })
	settings := swave.Settings{Steps: swave.Dyadic(4, 6), Reference: swave.Euler{}}
	c := Must(swave.ConvergenceStudy(Small("0"), drifting, settings))
	Near(t, "the order", c.U.Order.Value, -1, 0.05)
	settings = swave.Settings{Steps: swave.Dyadic(2, 4)}
	exact := Must(swave.ConvergenceStudy(Small("0"), swave.Trigonometric{}, settings))
	if !HasNote(c, "diverging") || !exact.U.Order.None || !HasNote(exact, "zero-error") {
		t.Errorf("got\n%v\n%v", c, exact)
	}
}

func TestNotesAppearWhenTheyShould(t *testing.T) {
	sound := swave.Study{
		Kind:     "convergence",
		Problem:  Small("sin(u)"),
		Scheme:   swave.Euler{},
		Settings: swave.Settings{Steps: swave.Dyadic(6, 7), Samples: 128},
	}
	if notes := Must(sound.Run()).About().Notes; len(notes) > 0 {
		t.Errorf("a sound study has the notes %v", notes)
	}
	for kind, change := range map[string]func(*swave.Study){
		"reference":      func(s *swave.Study) { s.Settings.ReferenceStep = 1.0 / 256 },
		"moving-orders":  func(s *swave.Study) { s.Settings.Steps = swave.Dyadic(1, 5) },
		"heavy-tail":     func(s *swave.Study) { s.Problem.Sigma = Expr("5*v") },
		"expected-order": func(s *swave.Study) { s.Problem.Sigma = Expr("v/2") },
		"beta":           func(s *swave.Study) { s.Scheme = swave.Paper{Beta: 0.75} },
		"assumptions":    func(s *swave.Study) { s.Problem.F = Expr("-u^3") },
		"boundary-data":  func(s *swave.Study) { s.Problem.U0 = Expr("cos(x)") },
		"few-samples":    func(s *swave.Study) { s.Settings.Samples = 5 },
		"derivative": func(s *swave.Study) {
			s.Problem.Sigma = Expr("sqrt(abs(u))")
			s.Scheme = swave.Corrected{}
		},
	} {
		if result := Must(With(sound, change).Run()); !HasNote(result, kind) {
			t.Errorf("no note %q in\n%v", kind, result)
		}
	}
}

func TestLevelThatBlowsUpTakesNoPartInTheFit(t *testing.T) {
	// An explicit drift of this strength is unstable for steps above 2/300.
	problem := With(Small("u"), func(p *swave.Problem) { p.F = Expr("-300*v") })
	problem.T = 4
	settings := swave.Settings{
		Steps:         []float64{1.0 / 100, 1.0 / 512, 1.0 / 1024},
		ReferenceStep: 1.0 / 25600,
		Samples:       16,
	}
	c, err := swave.ConvergenceStudy(problem, swave.Euler{}, settings)
	Refused(t, err, "blew up")
	settings.Steps = settings.Steps[1:]
	stable := Must(swave.ConvergenceStudy(problem, swave.Euler{}, settings))
	if AsJSON(c.Rates) != AsJSON(stable.Rates) {
		t.Errorf("got\n%v\nwant\n%v", c, stable)
	}
}

func TestHeavyTailOfTheEnergyIsNoted(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 64, Samples: 400}
	for sigma, want := range map[string]bool{"5*v": true, "sin(u)": false} {
		e := Must(swave.EnergyTrace(Small(sigma), swave.Euler{}, settings))
		if HasNote(e, "heavy-tail") != want {
			t.Errorf("σ = %s has the notes %v", sigma, e.Notes)
		}
	}
}
