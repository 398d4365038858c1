package scheme_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestLumpedLeapfrogIsFiniteDifferences(t *testing.T) {
	// At the step h, finite differences move a wave round a ring without any error.
	problem := swave.Problem{
		Mesh: swave.Interval(15), T: 1, U0: Expr("exp(sin(2*pi*x))"), LumpedMass: true,
		Boundary: swave.Boundary{Periodic: "all"},
	}
	path := Must(swave.RunScheme(problem, swave.Leapfrog{}, swave.Settings{Step: 1.0 / 15}))
	for i, u := range path.U[4] {
		Near(t, "u", u, (path.U[0][(i+4)%15]+path.U[0][(i+11)%15])/2, 1e-13)
	}
}

func TestATermThatMeetsZeroTimesInfinityKeepsTheOrder(t *testing.T) {
	settings := swave.Settings{Steps: swave.Dyadic(6, 9), ReferenceStep: 0x1p-12, Samples: 512}
	study := func(sigma string) *swave.Convergence {
		return Must(swave.ConvergenceStudy(Small(sigma), swave.Corrected{}, settings))
	}
	got := study("6*u + 0.001*max(u,0)^2.5")
	linear := study("6*u")
	Near(t, "the order", got.U.Order.Value, 1.48, 0.1)
	Near(t, "the order beside that of 6u", got.U.Order.Value, linear.U.Order.Value, 0.01)
	if HasNote(got, "derivative") {
		t.Errorf("a finite derivative has a note:\n%v", got)
	}
}

// The errors are exact, so no seed has a part. A scheme is sampled where it is not linear in the
// noise.
func TestSchemesHaveTheOrdersThatTheyDeclare(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	for _, c := range []struct {
		sigma, f  string
		reference swave.Scheme
	}{
		{"1", "0", swave.Corrected{}},
		{"6*u", "0", swave.Corrected{}},
		{"1+u", "-v", swave.CrankNicolson{}},
		{"v", "0", swave.Milstein{}},
	} {
		problem := Small(c.sigma)
		problem.Mesh = swave.Interval(2)
		problem.F = Expr(c.f)
		problem.T = 0.75
		settings := swave.Settings{
			Steps:         []float64{0.75 / 512, 0.75 / 1024},
			ReferenceStep: 0.75 / 32768,
			Reference:     c.reference,
		}
		for _, scheme := range AllSchemes {
			if scheme == (swave.Taylor{}) {
				continue // It is better than these references, and has a test of its own.
			}
			result, err := swave.ExactConvergence(problem, scheme, settings)
			if err != nil {
				Refused(t, err, "linear in the noise")
				result = Must(swave.ConvergenceStudy(problem, scheme, settings))
			}
			what := fmt.Sprint("the order of ", result.Scheme, " for σ = ", c.sigma)
			Near(t, what, result.U.Order.Value, result.Expected, 0.12)
		}
	}
}

func TestTrigonometricMethodMeetsItsTraceFormula(t *testing.T) {
	problem := With(Small("3"), func(p *swave.Problem) { p.Noise = swave.SineModes(3) })
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += 9.0 / 2 * (2 + math.Cos(j*math.Pi/8)) / 3 // ½σ²‖eⱼ‖² for the interpolated sine
	}
	exact := Must(swave.ExactEnergy(problem, swave.Trigonometric{}, swave.Settings{Step: 0.25}))
	for n, time := range exact.Time {
		Near(t, "the mean energy", exact.Total[n], exact.Total[0]+rate*time, 1e-11)
	}
	settings := swave.Settings{Step: 0.25, Samples: 4000}
	sampled := FinalEnergy(problem, swave.Trigonometric{}, settings)
	Covers(t, "the sampled energy", sampled, exact.Total[0]+rate)
}

func TestLeapfrogNamesItsLimit(t *testing.T) {
	cos := math.Cos(7 * math.Pi / 8)
	limit := 2 / math.Sqrt(6*64*(1-cos)/(2+cos))
	run := func(step float64) (*swave.Energy, error) {
		problem := Small("0")
		problem.T = 500 * step
		problem.U0 = Expr("x*(1-x)^3")
		return swave.EnergyTrace(problem, swave.Leapfrog{}, swave.Settings{Step: step})
	}
	_, err := run(1.001 * limit)
	Refused(t, err, "unstable", fmt.Sprintf("%.4g", limit))
	e := Must(run(0.999 * limit))
	Near(t, "the energy just inside the limit", e.Final().Value, e.Total[0], 0.5*e.Total[0])
}

func TestOwnSchemeWorksAndItsFaultsAreNamed(t *testing.T) {
	settings := swave.Settings{Step: 0.125, Samples: 20}
	byHand := SchemeFunc(func(s *swave.Step) {
		next := s.Solve(s.K*s.K, s.V.Plus(s.U.Times(s.DW)), s.U.Scale(s.K))
		s.Next(s.U.Plus(next.Scale(s.K)), next)
	})
	got := FinalEnergy(Small("u"), byHand, settings)
	want := FinalEnergy(Small("u"), swave.Euler{}, settings)
	Near(t, "Euler's scheme by hand", got.Value, want.Value, 1e-13)
	for word, scheme := range map[string]SchemeFunc{
		"s.Next":  func(*swave.Step) {},
		"s.First": func(s *swave.Step) { s.Next(s.Kept("a"), s.V) },
		"c ≥ 0":   func(s *swave.Step) { s.Next(s.Solve(-1, s.U, s.U), s.V) },
		"oops":    func(*swave.Step) { panic("oops") },
	} {
		_, err := swave.EnergyTrace(Small("u"), scheme, settings)
		Refused(t, err, word)
	}
}

func TestPapersSchemeClosesItsEnergyIdentity(t *testing.T) {
	const (
		k    = 1.0 / 32
		beta = 0.25
	)
	problem := Small("sin(u) + v")
	scheme := swave.Paper{Alpha: 1, Beta: beta, SubMesh: true}
	settings := swave.Settings{Step: k, Seed: 3, Sample: 21}
	path := Must(swave.RunScheme(problem, scheme, settings))
	w := Must(swave.DrawIncrements(problem, scheme, settings))
	s := Must(swave.NewSpace(problem))
	u := path.U
	v := path.V
	for n := 1; n+1 < len(u); n++ {
		vBefore := s.Sum(0.5, v[n], 0.5, v[n-1])
		vAfter := s.Sum(0.5, v[n+1], 0.5, v[n])
		gain := path.Kinetic[n+1] - path.Kinetic[n] + (path.Elastic[n+1]-path.Elastic[n-1])/2
		damping := beta * math.Pow(k, 2+beta) * s.InnerGrad(vAfter, vAfter)
		sigma := s.At(problem.Sigma, u[n], vBefore, 0)
		sigmaRate := s.At(Expr("cos(u)*v"), u[n], v[n], 0)
		first := s.Times(sigma, s.Noise(w.DW[n]))
		second := s.Times(sigmaRate, s.Noise(w.WHat[n]))
		kick := s.Sum(1, first, 1, second)
		Near(t, "the identity", gain+damping, s.Inner(kick, vAfter), 1e-12)
	}
	if s.Err() != nil || !math.IsNaN(s.Inner(nil, u[0])) {
		t.Errorf("got %v, and no NaN for a field of the wrong length", s.Err())
	}
	Refused(t, s.Err(), "0 values")
}
