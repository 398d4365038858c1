package swave_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func withPotential(sigma, potential string) swave.Problem {
	return with(small(sigma), func(p *swave.Problem) { p.Potential = expr(potential) })
}

// sineGordon is the method page's example of a drift.
func sineGordon() swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(32), T: 100, U0: expr("sin(pi*x)/2"), Potential: expr("1-cos(u)"),
	}
}

func TestPotentialActsAsItsForceAndJoinsTheTotal(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 32}
	forced := with(small("u"), func(p *swave.Problem) { p.F = expr("-x*u^3") })
	inGo := with(small("u"), func(p *swave.Problem) {
		p.Potential = swave.Func(func(p swave.Point) float64 { return p.X * math.Pow(p.U, 4) / 4 })
	})
	for _, scheme := range allSchemes {
		want := must(swave.RunScheme(forced, scheme, settings))
		for _, problem := range []swave.Problem{withPotential("u", "x*u^4/4"), inGo} {
			got := must(swave.RunScheme(problem, scheme, settings))
			integral := 0.0
			for i, u := range want.U[32] {
				integral += float64(i) / 8 * math.Pow(u, 4) / 4 / 8
			}
			near(t, "the potential energy", got.Potential[32], integral, 1e-9)
			near(t, "the total", got.Total[32], want.Total[32]+integral, 1e-9)
		}
		if want.Potential != nil {
			t.Error("a problem without a potential reports one")
		}
	}
}

func TestExactEnergyHoldsAQuadraticPotential(t *testing.T) {
	problem := withPotential("1+u", "x + 3*u + 5*x*u^2")
	settings := swave.Settings{Step: 1.0 / 16}
	exact := must(swave.ExactEnergy(problem, swave.Corrected{}, settings))
	settings.Samples = 20000
	sampled := must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
	near(t, "∫V", sampled.Potential[16], exact.Potential[16], 2*sampled.PotentialMargin[16])
	covers(t, "the total", sampled.Final(), exact.Final().Value)

	// V = 1/2 − u is integrated exactly by the nodal rule, so the equation keeps the total.
	settings.Samples = 0
	kept := must(swave.ExactEnergy(withPotential("0", "1/2 - u"), swave.Equation{}, settings))
	near(t, "the equation's total", kept.Final().Value, kept.Total[0], 1e-11)
}

func TestFaultyPotentialsAreRefused(t *testing.T) {
	settings := swave.Settings{Step: 0.25}
	for potential, word := range map[string]string{
		"u*v": "into F", "t*u": "into F", "log(u-2)": "potential",
	} {
		_, err := swave.EnergyTrace(withPotential("0", potential), swave.Euler{}, settings)
		refused(t, err, word)
	}
	cancelled := with(withPotential("0", "u^4/4"), func(p *swave.Problem) { p.F = expr("u^3") })
	_, err := swave.ExactEnergy(cancelled, swave.Euler{}, settings)
	refused(t, err, "quadratic")
}

func TestPotentialAndBalanceSurviveFilesAndShards(t *testing.T) {
	study := swave.Study{
		Kind: "energy", Problem: withPotential("u", "1-cos(u)"), Scheme: swave.Corrected{},
		Settings: swave.Settings{Step: 0.125, Every: 3, Samples: 40, Balance: true},
	}
	want := asJSON(must(study.Run()))
	folder := shardsFromFile(t, study, 0, 1)
	must(swave.Merge(folder))
	if got := asJSON(must(swave.Load[*swave.Energy](folder))); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestBalanceIsTheTraceFormula(t *testing.T) {
	problem := with(small("3"), func(p *swave.Problem) { p.Noise = swave.SineModes(3) })
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += 9.0 / 2 * (2 + math.Cos(j*math.Pi/8)) / 3
	}
	settings := swave.Settings{Step: 0.125, Every: 3, Samples: 20, Balance: true}
	e := must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	for n, time := range e.Time {
		near(t, "the balance", e.Balance[n], e.Total[0]+rate*time, 1e-12)
	}
}

// The equation's exact mean energy is its balance. Many modes take another way to it than few.
func TestBalanceFollowsWorkAndMultiplicativeNoise(t *testing.T) {
	for _, modes := range []int{2, 20} {
		problem := swave.Problem{
			Mesh: swave.Interval(24), T: 0.5, U0: expr("sin(pi*x)"),
			F: expr("3 - 2*v - u"), Sigma: expr("(1+u)/2"), Noise: swave.SineModes(modes),
		}
		want := exactFinalEnergy(problem, swave.Equation{}, swave.Settings{Step: 0.5})
		settings := swave.Settings{Step: 1.0 / 1024, Every: 512, Samples: 1000, Balance: true}
		e := must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
		near(t, "the balance", e.Balance[1], want, 2*e.BalanceMargin[1])
		if hasNote(e, "drift") {
			t.Errorf("a small step has the note %q", noteText(e, "drift"))
		}
	}
}

func TestDriftIsNotedWhereThereIsOne(t *testing.T) {
	settings := swave.Settings{Step: 0.1}
	e := must(swave.EnergyTrace(sineGordon(), swave.CrankNicolson{}, settings))
	near(t, "the first total", e.Total[0], 0.678, 0.001)
	near(t, "the last total", e.Final().Value, 25.2, 0.05)

	asForce := with(sineGordon(), func(p *swave.Problem) {
		p.Potential = swave.Function{}
		p.F = expr("-sin(u)")
	})
	noisy := with(sineGordon(), func(p *swave.Problem) {
		p.Sigma = expr("0.1")
		p.Noise = swave.SineModes(1)
	})
	measured := swave.Settings{Step: 0.1, Samples: 64, Balance: true}
	for i, problem := range []swave.Problem{sineGordon(), asForce, noisy} {
		for _, settings := range []swave.Settings{settings, measured} {
			for _, scheme := range []swave.Scheme{swave.CrankNicolson{}, swave.Corrected{}} {
				notes := kindsOfNote(must(swave.EnergyTrace(problem, scheme, settings)))
				if slices.Contains(notes, "drift") != (scheme == swave.CrankNicolson{}) {
					t.Errorf("problem %d, %T, balance %v: %v", i, scheme, settings.Balance, notes)
				}
			}
		}
	}
}

func TestPotentialInGoKeepsItsDigitsAtAnyAmplitude(t *testing.T) {
	for text, inGo := range map[string]func(float64) float64{
		"exp(u)-1": func(u float64) float64 { return math.Exp(u) - 1 },
		"1-cos(u)": func(u float64) float64 { return 1 - math.Cos(u) },
	} {
		for _, amplitude := range []string{"1", "0.1", "1e-3", "1e-6"} {
			problem := withPotential("0", text)
			problem.U0 = expr(amplitude + "*sin(pi*x)")
			settings := swave.Settings{Step: 1.0 / 16}
			want := must(swave.RunScheme(problem, swave.AVF{}, settings)).U[16][4]
			problem.Potential = swave.FuncOfU(inGo)
			got := must(swave.RunScheme(problem, swave.AVF{}, settings)).U[16][4]
			near(t, text+" at "+amplitude, got/want, 1, 1e-6)
		}
	}
	problem := small("0")
	problem.Potential = swave.FuncOfU(func(u float64) float64 { return math.Pow(u, 2.5) })
	_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5})
	refused(t, err, "both sides")
}

func TestPotentialHasItsLimitOrAnError(t *testing.T) {
	settings := swave.Settings{Step: 1}
	path := must(swave.RunScheme(withPotential("0", "u^2*log(u^2)"), swave.Euler{}, settings))
	near(t, "∫ sin² log sin²", path.Potential[0], 0.5-math.Ln2, 0.01)
	_, err := swave.RunScheme(withPotential("0", "log(u-2)"), swave.Euler{}, settings)
	refused(t, err, "potential is not finite")
	_, err = swave.ExactEnergy(withPotential("0", "u^2+sqrt(-1-x)"), swave.Euler{}, settings)
	refused(t, err, "potential is not finite")
}

func TestDampingIsNoDrift(t *testing.T) {
	problem := with(forced(swave.Interval(8), swave.SineModes(2)), func(p *swave.Problem) {
		p.T = 40
		p.F = expr("-v - u")
	})
	measured := swave.Settings{Step: 0.125, Samples: 400, Balance: true}
	for _, e := range []*swave.Energy{
		must(swave.EnergyTrace(problem, swave.AVF{}, measured)),
		must(swave.EnergyTrace(problem, swave.CrankNicolson{}, swave.Settings{Step: 0.125})),
	} {
		if hasNote(e, "drift") {
			t.Error(noteText(e, "drift"))
		}
	}
}
