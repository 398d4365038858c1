package swave_test

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestAVFKeepsTheEnergyOfSineGordon(t *testing.T) {
	e := must(swave.EnergyTrace(sineGordon(), swave.AVF{}, swave.Settings{Step: 0.1}))
	near(t, "the range of the total", slices.Max(e.Total), slices.Min(e.Total), 2e-4)
}

func TestAVFMeetsItsTraceFormula(t *testing.T) {
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += (2 + math.Cos(j*math.Pi/32)) / 3 / 2
	}
	problem := with(sineGordon(), func(p *swave.Problem) {
		p.T = 10
		p.Sigma = expr("1")
		p.Noise = swave.SineModes(3)
	})
	e := must(swave.EnergyTrace(problem, swave.AVF{}, swave.Settings{Step: 0.25, Samples: 8000}))
	covers(t, "the energy of sine-Gordon", e.Final(), e.Total[0]+10*rate)

	problem.Potential = swave.Function{}
	exact := must(swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.25}))
	near(t, "the exact energy", exact.Final().Value, exact.Total[0]+10*rate, 1e-10)
}

func TestExactMomentsFollowALinearIteration(t *testing.T) {
	problem := with(small("u"), func(p *swave.Problem) { p.F = expr("1 - 3*x*u - v") })
	settings := swave.Settings{Step: 0.125}
	want := exactFinalEnergy(problem, swave.AVF{}, settings)
	settings.Samples = 20000
	covers(t, "the energy", finalEnergy(problem, swave.AVF{}, settings), want)

	problem.F = expr("-1000*v")
	_, err := swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.125})
	refused(t, err, "did not converge")
	problem.F = expr("-u^3")
	_, err = swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.125})
	refused(t, err, "affine")
}

func TestIteratedSampleKeepsItsBitsBesideAnyNeighbours(t *testing.T) {
	problem := with(withPotential("5", "u^4"), func(p *swave.Problem) { p.F = expr("-sin(v)") })
	sample := 0
	settings := swave.Settings{Step: 0.125, Samples: 20}
	mustDo(swave.EachPath(problem, swave.AVF{}, settings, func(among *swave.Path) {
		alone := swave.Settings{Step: 0.125, Sample: sample}
		if asJSON(must(swave.RunScheme(problem, swave.AVF{}, alone)).V) != asJSON(among.V) {
			t.Errorf("sample %d differs when it runs alone", sample)
		}
		sample++
	}))
}

func TestStalledIterationNamesAStepThatDoes(t *testing.T) {
	advice := regexp.MustCompile(`a step of (\S+) should`)
	for _, force := range []string{"-1000*sin(u)", "-100*v", "-5000*u^3", "-300*u", "-50*atan(v)"} {
		problem := with(small("u"), func(p *swave.Problem) { p.F = expr(force) })
		_, err := swave.RunScheme(problem, swave.AVF{}, swave.Settings{Step: 0.5})
		if !errors.Is(err, swave.ErrNotFinite) || !advice.MatchString(err.Error()) {
			t.Errorf("F = %s: got %v", force, err)
			continue
		}
		step := must(strconv.ParseFloat(advice.FindStringSubmatch(err.Error())[1], 64))
		_, err = swave.RunScheme(problem, swave.AVF{}, swave.Settings{Step: step})
		if err != nil || step < 1e-3 {
			t.Errorf("F = %s with the step %v: %v", force, step, err)
		}
	}
}

// The unknown is v, which dies out until it is rounding beside the forces.
func TestOwnImplicitSchemeComesToRest(t *testing.T) {
	backwardEuler := schemeFunc(func(s *swave.Step) {
		k := s.K
		arrival := func(v swave.Field) swave.Field { return s.U.Plus(v.Scale(k)) }
		next := s.FixedPoint(s.V, func(v swave.Field) swave.Field {
			return s.Solve(k*k, s.V.Plus(s.FAt(arrival(v), v, k).Scale(k)), s.U.Scale(k))
		})
		s.Next(arrival(next), next)
	})
	problem := swave.Problem{Mesh: swave.Interval(2), T: 200, F: expr("8 - v - sin(u)")}
	u := must(swave.RunScheme(problem, backwardEuler, swave.Settings{Step: 0.25})).U[800][1]
	near(t, "K u − L F at rest", 4*u, 8.0/2-math.Sin(u)/3, 1e-12)

	leaking := schemeFunc(func(s *swave.Step) {
		var inner swave.Field
		next := s.FixedPoint(s.V, func(v swave.Field) swave.Field {
			inner = v.Scale(0.5)
			return inner
		})
		s.Next(inner, next)
	})
	_, err := swave.RunScheme(problem, leaking, swave.Settings{Step: 1})
	refused(t, err, "inside FixedPoint")
}

func TestFixedPointsNest(t *testing.T) {
	// y = y/2 + x·u gives y = 2xu, and then x = y/4 + u gives x = u/(1 − u/2).
	nested := schemeFunc(func(s *swave.Step) {
		s.Next(s.FixedPoint(s.U, func(x swave.Field) swave.Field {
			y := s.FixedPoint(x, func(y swave.Field) swave.Field {
				return y.Scale(0.5).Plus(x.Times(s.U))
			})
			return y.Scale(0.25).Plus(s.U)
		}), s.V)
	})
	near(t, "x", must(swave.RunScheme(small("0"), nested, swave.Settings{Step: 1})).U[1][4], 2, 1e-13)
}

func TestIterationAcceptsTheRoundingOfF(t *testing.T) {
	problem := swave.Problem{
		Mesh: swave.Interval(8), T: 20, U0: expr("1e-12*sin(pi*x)"), F: expr("1-exp(u)"),
	}
	e := must(swave.EnergyTrace(problem, swave.AVF{}, swave.Settings{Step: 0.125}))
	near(t, "the energy", e.Final().Value/e.Total[0], 1, 0.15)
}

// The damping reads t inside the iteration only. Without stiffness, the step has a closed form.
// White noise makes exact moments go by impulses, which are reused where steps are free of t.
func TestExactMomentsSeeTimeInsideAFixedPoint(t *testing.T) {
	implicit := schemeFunc(func(s *swave.Step) {
		kicked := s.V.Plus(s.Sigma(s.U, s.V).Times(s.DW))
		s.Next(s.U, s.FixedPoint(s.V, func(v swave.Field) swave.Field {
			return kicked.Plus(s.F(s.U, v).Scale(s.K))
		}))
	})
	const k = 0.125
	energy := func(force string) float64 {
		problem := swave.Problem{
			Mesh: swave.Interval(8), T: 1, F: expr(force), Sigma: expr("1"), Noise: swave.WhiteNoise(),
		}
		return exactFinalEnergy(problem, implicit, swave.Settings{Step: k})
	}
	variance := 0.0
	for time := 0.0; time < 1; time += k {
		damping := 1 + k*time
		variance = (variance + k) / (damping * damping)
	}
	near(t, "the share that the damping leaves", energy("-t*v")/energy("0"), variance, 1e-12)
}
