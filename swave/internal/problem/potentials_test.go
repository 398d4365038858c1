package problem_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func withPotential(sigma, potential string) swave.Problem {
	return With(Small(sigma), func(p *swave.Problem) { p.Potential = Expr(potential) })
}

func TestPotentialActsAsItsForceAndJoinsTheTotal(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 32}
	forced := With(Small("u"), func(p *swave.Problem) { p.F = Expr("-x*u^3") })
	inGo := With(Small("u"), func(p *swave.Problem) {
		p.Potential = swave.Func(func(p swave.Point) float64 { return p.X * math.Pow(p.U, 4) / 4 })
	})
	for _, scheme := range AllSchemes {
		want := Must(swave.RunScheme(forced, scheme, settings))
		for _, problem := range []swave.Problem{withPotential("u", "x*u^4/4"), inGo} {
			got := Must(swave.RunScheme(problem, scheme, settings))
			integral := 0.0
			for i, u := range want.U[32] {
				integral += float64(i) / 8 * math.Pow(u, 4) / 4 / 8
			}
			Near(t, "the potential energy", got.Potential[32], integral, 1e-9)
			Near(t, "the total", got.Total[32], want.Total[32]+integral, 1e-9)
		}
		if want.Potential != nil {
			t.Error("a problem without a potential reports one")
		}
	}
}

func TestExactEnergyHoldsAQuadraticPotential(t *testing.T) {
	problem := withPotential("1+u", "x + 3*u + 5*x*u^2")
	settings := swave.Settings{Step: 1.0 / 16}
	exact := Must(swave.ExactEnergy(problem, swave.Corrected{}, settings))
	settings.Samples = 20000
	sampled := Must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
	Near(t, "∫V", sampled.Potential[16], exact.Potential[16], 2*sampled.PotentialMargin[16])
	Covers(t, "the total", sampled.Final(), exact.Final().Value)

	// V = 1/2 − u is integrated exactly by the nodal rule, so the equation keeps the total.
	settings.Samples = 0
	kept := Must(swave.ExactEnergy(withPotential("0", "1/2 - u"), swave.Equation{}, settings))
	Near(t, "the equation's total", kept.Final().Value, kept.Total[0], 1e-11)
}

func TestFaultyPotentialsAreRefused(t *testing.T) {
	settings := swave.Settings{Step: 0.25}
	for potential, word := range map[string]string{
		"u*v": "into F", "t*u": "into F", "log(u-2)": "potential",
	} {
		_, err := swave.EnergyTrace(withPotential("0", potential), swave.Euler{}, settings)
		Refused(t, err, word)
	}
	cancelled := With(withPotential("0", "u^4/4"), func(p *swave.Problem) { p.F = Expr("u^3") })
	_, err := swave.ExactEnergy(cancelled, swave.Euler{}, settings)
	Refused(t, err, "quadratic")
}

func TestPotentialAndBalanceSurviveFilesAndShards(t *testing.T) {
	study := swave.Study{
		Kind: "energy", Problem: withPotential("u", "1-cos(u)"), Scheme: swave.Corrected{},
		Settings: swave.Settings{Step: 0.125, Every: 3, Samples: 40, Balance: true},
	}
	want := AsJSON(Must(study.Run()))
	folder := ShardsFromFile(t, study, 0, 1)
	Must(swave.Merge(folder))
	if got := AsJSON(Must(swave.Load[*swave.Energy](folder))); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestBalanceIsTheTraceFormula(t *testing.T) {
	problem := With(Small("3"), func(p *swave.Problem) { p.Noise = swave.SineModes(3) })
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += 9.0 / 2 * (2 + math.Cos(j*math.Pi/8)) / 3
	}
	settings := swave.Settings{Step: 0.125, Every: 3, Samples: 20, Balance: true}
	e := Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	for n, time := range e.Time {
		Near(t, "the balance", e.Balance[n], e.Total[0]+rate*time, 1e-12)
	}
}

// The equation's exact mean energy is its balance. Many modes take another way to it than few.
func TestBalanceFollowsWorkAndMultiplicativeNoise(t *testing.T) {
	for _, modes := range []int{2, 20} {
		problem := swave.Problem{
			Mesh: swave.Interval(24), T: 0.5, U0: Expr("sin(pi*x)"),
			F: Expr("3 - 2*v - u"), Sigma: Expr("(1+u)/2"), Noise: swave.SineModes(modes),
		}
		want := ExactFinalEnergy(problem, swave.Equation{}, swave.Settings{Step: 0.5})
		settings := swave.Settings{Step: 1.0 / 1024, Every: 512, Samples: 1000, Balance: true}
		e := Must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
		Near(t, "the balance", e.Balance[1], want, 2*e.BalanceMargin[1])
		if HasNote(e, "drift") {
			t.Errorf("a small step has the note %q", NoteText(e, "drift"))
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
			problem.U0 = Expr(amplitude + "*sin(pi*x)")
			settings := swave.Settings{Step: 1.0 / 16}
			want := Must(swave.RunScheme(problem, swave.AVF{}, settings)).U[16][4]
			problem.Potential = swave.FuncOfU(inGo)
			got := Must(swave.RunScheme(problem, swave.AVF{}, settings)).U[16][4]
			Near(t, text+" at "+amplitude, got/want, 1, 1e-6)
		}
	}
	problem := Small("0")
	problem.Potential = swave.FuncOfU(func(u float64) float64 { return math.Pow(u, 2.5) })
	_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5})
	Refused(t, err, "both sides")
}

func TestPotentialHasItsLimitOrAnError(t *testing.T) {
	settings := swave.Settings{Step: 1}
	path := Must(swave.RunScheme(withPotential("0", "u^2*log(u^2)"), swave.Euler{}, settings))
	Near(t, "∫ sin² log sin²", path.Potential[0], 0.5-math.Ln2, 0.01)
	_, err := swave.RunScheme(withPotential("0", "log(u-2)"), swave.Euler{}, settings)
	Refused(t, err, "potential is not finite")
	_, err = swave.ExactEnergy(withPotential("0", "u^2+sqrt(-1-x)"), swave.Euler{}, settings)
	Refused(t, err, "potential is not finite")
}
