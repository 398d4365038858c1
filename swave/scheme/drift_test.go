package scheme_test

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// sineGordon is the method page's example of a drift.
func sineGordon() swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(32), T: 100, U0: Expr("sin(pi*x)/2"), Potential: Expr("1-cos(u)"),
	}
}

func TestDriftIsNotedWhereThereIsOne(t *testing.T) {
	settings := swave.Settings{Step: 0.1}
	e := Must(swave.EnergyTrace(sineGordon(), swave.CrankNicolson{}, settings))
	Near(t, "the first total", e.Total[0], 0.678, 0.001)
	Near(t, "the last total", e.Final().Value, 25.2, 0.05)

	asForce := With(sineGordon(), func(p *swave.Problem) {
		p.Potential = swave.Function{}
		p.F = Expr("-sin(u)")
	})
	noisy := With(sineGordon(), func(p *swave.Problem) {
		p.Sigma = Expr("0.1")
		p.Noise = swave.SineModes(1)
	})
	measured := swave.Settings{Step: 0.1, Samples: 64, Balance: true}
	for i, problem := range []swave.Problem{sineGordon(), asForce, noisy} {
		for _, settings := range []swave.Settings{settings, measured} {
			for _, scheme := range []swave.Scheme{swave.CrankNicolson{}, swave.Corrected{}} {
				notes := KindsOfNote(Must(swave.EnergyTrace(problem, scheme, settings)))
				if slices.Contains(notes, "drift") != (scheme == swave.CrankNicolson{}) {
					t.Errorf("problem %d, %T, balance %v: %v", i, scheme, settings.Balance, notes)
				}
			}
		}
	}
}

func TestDampingIsNoDrift(t *testing.T) {
	problem := With(Forced(swave.Interval(8), swave.SineModes(2)), func(p *swave.Problem) {
		p.T = 40
		p.F = Expr("-v - u")
	})
	measured := swave.Settings{Step: 0.125, Samples: 400, Balance: true}
	for _, e := range []*swave.Energy{
		Must(swave.EnergyTrace(problem, swave.AVF{}, measured)),
		Must(swave.EnergyTrace(problem, swave.CrankNicolson{}, swave.Settings{Step: 0.125})),
	} {
		if HasNote(e, "drift") {
			t.Error(NoteText(e, "drift"))
		}
	}
}
