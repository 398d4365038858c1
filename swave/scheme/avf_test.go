package scheme_test

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestAVFKeepsTheEnergyOfSineGordon(t *testing.T) {
	e := Must(swave.EnergyTrace(sineGordon(), swave.AVF{}, swave.Settings{Step: 0.1}))
	Near(t, "the range of the total", slices.Max(e.Total), slices.Min(e.Total), 2e-4)
}

func TestAVFMeetsItsTraceFormula(t *testing.T) {
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += (2 + math.Cos(j*math.Pi/32)) / 3 / 2
	}
	problem := With(sineGordon(), func(p *swave.Problem) {
		p.T = 10
		p.Sigma = Expr("1")
		p.Noise = swave.SineModes(3)
	})
	e := Must(swave.EnergyTrace(problem, swave.AVF{}, swave.Settings{Step: 0.25, Samples: 8000}))
	Covers(t, "the energy of sine-Gordon", e.Final(), e.Total[0]+10*rate)

	problem.Potential = swave.Function{}
	exact := Must(swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.25}))
	Near(t, "the exact energy", exact.Final().Value, exact.Total[0]+10*rate, 1e-10)
}

func TestExactMomentsFollowALinearIteration(t *testing.T) {
	problem := With(Small("u"), func(p *swave.Problem) { p.F = Expr("1 - 3*x*u - v") })
	settings := swave.Settings{Step: 0.125}
	want := ExactFinalEnergy(problem, swave.AVF{}, settings)
	settings.Samples = 20000
	Covers(t, "the energy", FinalEnergy(problem, swave.AVF{}, settings), want)

	problem.F = Expr("-1000*v")
	_, err := swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.125})
	Refused(t, err, "did not converge")
	problem.F = Expr("-u^3")
	_, err = swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.125})
	Refused(t, err, "affine")
}

func TestIteratedSampleKeepsItsBitsBesideAnyNeighbours(t *testing.T) {
	problem := Small("5")
	problem.Potential = Expr("u^4")
	problem.F = Expr("-sin(v)")
	sample := 0
	settings := swave.Settings{Step: 0.125, Samples: 20}
	MustDo(swave.EachPath(problem, swave.AVF{}, settings, func(among *swave.Path) {
		alone := swave.Settings{Step: 0.125, Sample: sample}
		if AsJSON(Must(swave.RunScheme(problem, swave.AVF{}, alone)).V) != AsJSON(among.V) {
			t.Errorf("sample %d differs when it runs alone", sample)
		}
		sample++
	}))
}

func TestStalledIterationNamesAStepThatDoes(t *testing.T) {
	advice := regexp.MustCompile(`a step of (\S+) should`)
	for _, force := range []string{"-1000*sin(u)", "-100*v", "-5000*u^3", "-300*u", "-50*atan(v)"} {
		problem := With(Small("u"), func(p *swave.Problem) { p.F = Expr(force) })
		_, err := swave.RunScheme(problem, swave.AVF{}, swave.Settings{Step: 0.5})
		if !errors.Is(err, swave.ErrNotFinite) || !advice.MatchString(err.Error()) {
			t.Errorf("F = %s: got %v", force, err)
			continue
		}
		step := Must(strconv.ParseFloat(advice.FindStringSubmatch(err.Error())[1], 64))
		_, err = swave.RunScheme(problem, swave.AVF{}, swave.Settings{Step: step})
		if err != nil || step < 1e-3 {
			t.Errorf("F = %s with the step %v: %v", force, step, err)
		}
	}
}

// The unknown is v, which dies out until it is rounding beside the forces.
func TestOwnImplicitSchemeComesToRest(t *testing.T) {
	backwardEuler := SchemeFunc(func(s *swave.Step) {
		k := s.K
		arrival := func(v swave.Field) swave.Field { return s.U.Plus(v.Scale(k)) }
		next := s.FixedPoint(s.V, func(v swave.Field) swave.Field {
			return s.Solve(k*k, s.V.Plus(s.FAt(arrival(v), v, k).Scale(k)), s.U.Scale(k))
		})
		s.Next(arrival(next), next)
	})
	problem := swave.Problem{Mesh: swave.Interval(2), T: 200, F: Expr("8 - v - sin(u)")}
	u := Must(swave.RunScheme(problem, backwardEuler, swave.Settings{Step: 0.25})).U[800][1]
	Near(t, "K u − L F at rest", 4*u, 8.0/2-math.Sin(u)/3, 1e-12)

	leaking := SchemeFunc(func(s *swave.Step) {
		var inner swave.Field
		next := s.FixedPoint(s.V, func(v swave.Field) swave.Field {
			inner = v.Scale(0.5)
			return inner
		})
		s.Next(inner, next)
	})
	_, err := swave.RunScheme(problem, leaking, swave.Settings{Step: 1})
	Refused(t, err, "inside FixedPoint")
}

func TestFixedPointsNest(t *testing.T) {
	// y = y/2 + x·u gives y = 2xu, and then x = y/4 + u gives x = u/(1 − u/2).
	nested := SchemeFunc(func(s *swave.Step) {
		s.Next(s.FixedPoint(s.U, func(x swave.Field) swave.Field {
			y := s.FixedPoint(x, func(y swave.Field) swave.Field {
				return y.Scale(0.5).Plus(x.Times(s.U))
			})
			return y.Scale(0.25).Plus(s.U)
		}), s.V)
	})
	Near(t, "x", Must(swave.RunScheme(Small("0"), nested, swave.Settings{Step: 1})).U[1][4], 2, 1e-13)
}

func TestIterationAcceptsTheRoundingOfF(t *testing.T) {
	problem := swave.Problem{
		Mesh: swave.Interval(8), T: 20, U0: Expr("1e-12*sin(pi*x)"), F: Expr("1-exp(u)"),
	}
	e := Must(swave.EnergyTrace(problem, swave.AVF{}, swave.Settings{Step: 0.125}))
	Near(t, "the energy", e.Final().Value/e.Total[0], 1, 0.15)
}

// The damping reads t inside the iteration only. Without stiffness, the step has a closed form.
// White noise makes exact moments go by impulses, which are reused where steps are free of t.
func TestExactMomentsSeeTimeInsideAFixedPoint(t *testing.T) {
	implicit := SchemeFunc(func(s *swave.Step) {
		kicked := s.V.Plus(s.Sigma(s.U, s.V).Times(s.DW))
		s.Next(s.U, s.FixedPoint(s.V, func(v swave.Field) swave.Field {
			return kicked.Plus(s.F(s.U, v).Scale(s.K))
		}))
	})
	const k = 0.125
	energy := func(force string) float64 {
		problem := swave.Problem{
			Mesh: swave.Interval(8), T: 1, F: Expr(force), Sigma: Expr("1"), Noise: swave.WhiteNoise(),
		}
		return ExactFinalEnergy(problem, implicit, swave.Settings{Step: k})
	}
	variance := 0.0
	for time := 0.0; time < 1; time += k {
		damping := 1 + k*time
		variance = (variance + k) / (damping * damping)
	}
	Near(t, "the share that the damping leaves", energy("-t*v")/energy("0"), variance, 1e-12)
}

func TestAVFMeetsTheTraceFormulaExactlyWithLumpedMass(t *testing.T) {
	problem := With(sineGordon(), func(p *swave.Problem) { p.LumpedMass = true })
	e := Must(swave.EnergyTrace(problem, swave.AVF{}, swave.Settings{Step: 0.1}))
	Near(t, "the energy of sine-Gordon", e.Final().Value, e.Total[0], 1e-11)
	problem.T = 2
	problem.Potential = Expr("3*u^2 + x*u")
	problem.Sigma = Expr("1")
	problem.Noise = swave.SineModes(3)
	e = Must(swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.25}))
	Near(t, "the mean energy", e.Final().Value, e.Total[0]+3, 1e-11)
}
