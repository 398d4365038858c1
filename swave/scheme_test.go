package swave_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

var allSchemes = []swave.Scheme{
	swave.Paper{}, swave.Paper{Alpha: 1}, swave.Paper{Alpha: 1, PrintedStart: true}, swave.Corrected{},
	swave.CrankNicolson{}, swave.Milstein{}, swave.Trigonometric{}, swave.Leapfrog{}, swave.Euler{},
}

// The errors are exact, so no seed has a part. Milstein's scheme is sampled where it is quadratic in the noise.
func TestSchemesHaveTheOrdersThatTheyDeclare(t *testing.T) {
	testenv.Slow(t)
	for _, c := range []struct {
		sigma, f  string
		reference swave.Scheme
	}{{"1", "0", swave.Corrected{}}, {"6*u", "0", swave.Corrected{}}, {"1+u", "-v", swave.CrankNicolson{}}, {"v", "0", swave.Milstein{}}} {
		problem := with(small(c.sigma), func(p *swave.Problem) { p.Mesh, p.F, p.T = swave.Interval(2), expr(c.f), 0.75 })
		for _, scheme := range allSchemes {
			settings := swave.Settings{Steps: []float64{0.75 / 512, 0.75 / 1024}, ReferenceStep: 0.75 / 32768, Reference: c.reference}
			study := swave.ExactConvergence
			if _, quadratic := scheme.(swave.Milstein); quadratic && c.sigma == "v" {
				study = swave.ConvergenceStudy
			}
			result := must(study(problem, scheme, settings))
			near(t, fmt.Sprint("the order of ", result.Scheme, " for σ = ", c.sigma), result.U.Order.Value, result.Expected, 0.12)
		}
	}
}

func TestTrigonometricMethodMeetsItsTraceFormula(t *testing.T) {
	problem := with(small("3"), func(p *swave.Problem) { p.Noise = swave.SineModes(3) })
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += 9.0 / 2 * (2 + math.Cos(j*math.Pi/8)) / 3 // ½σ²‖eⱼ‖² for the interpolated sine
	}
	exact := must(swave.ExactEnergy(problem, swave.Trigonometric{}, swave.Settings{Step: 0.25}))
	for n, time := range exact.Time {
		near(t, "the mean energy", exact.Total[n], exact.Total[0]+rate*time, 1e-11)
	}
	covers(t, "the sampled energy", must(swave.EnergyTrace(problem, swave.Trigonometric{}, swave.Settings{Step: 0.25, Samples: 4000})).Final(), exact.Total[0]+rate)
}

func TestLeapfrogNamesItsLimit(t *testing.T) {
	cos := math.Cos(7 * math.Pi / 8)
	limit := 2 / math.Sqrt(6*64*(1-cos)/(2+cos))
	run := func(step float64) (*swave.Energy, error) {
		return swave.EnergyTrace(with(small("0"), func(p *swave.Problem) { p.T, p.U0 = 500*step, expr("x*(1-x)^3") }), swave.Leapfrog{}, swave.Settings{Step: step})
	}
	_, err := run(1.001 * limit)
	refused(t, err, "unstable", fmt.Sprintf("%.4g", limit))
	e := must(run(0.999 * limit))
	near(t, "the energy just inside the limit", e.Final().Value, e.Total[0], 0.5*e.Total[0])
}

type schemeFunc func(*swave.Step)

func (schemeFunc) Info() swave.SchemeInfo  { return swave.SchemeInfo{Name: "mine"} }
func (f schemeFunc) Advance(s *swave.Step) { f(s) }

func TestOwnSchemeWorksAndItsFaultsAreNamed(t *testing.T) {
	settings := swave.Settings{Step: 0.125, Samples: 20}
	own := must(swave.EnergyTrace(small("u"), schemeFunc(func(s *swave.Step) {
		next := s.Solve(s.K*s.K, s.V.Plus(s.U.Times(s.DW)), s.U.Scale(s.K))
		s.Next(s.U.Plus(next.Scale(s.K)), next)
	}), settings))
	near(t, "Euler's scheme by hand", own.Final().Value, must(swave.EnergyTrace(small("u"), swave.Euler{}, settings)).Final().Value, 1e-13)
	for word, scheme := range map[string]schemeFunc{
		"s.Next":  func(*swave.Step) {},
		"s.First": func(s *swave.Step) { s.Next(s.Kept("a"), s.V) },
		"c ≥ 0":   func(s *swave.Step) { s.Next(s.Solve(-1, s.U, s.U), s.V) },
		"oops":    func(*swave.Step) { panic("oops") },
	} {
		_, err := swave.EnergyTrace(small("u"), scheme, settings)
		refused(t, err, word)
	}
}

func TestPapersSchemeClosesItsEnergyIdentity(t *testing.T) {
	const k, beta = 1.0 / 32, 0.25
	problem, scheme, settings := small("sin(u) + v"), swave.Paper{Alpha: 1, Beta: beta, SubMesh: true}, swave.Settings{Step: k, Seed: 3, Sample: 21}
	path, w, s := must(swave.RunScheme(problem, scheme, settings)), must(swave.DrawIncrements(problem, scheme, settings)), must(swave.NewSpace(problem))
	u, v := path.U, path.V
	for n := 1; n+1 < len(u); n++ {
		bar := s.Sum(0.5, v[n+1], 0.5, v[n])
		left := path.Kinetic[n+1] - path.Kinetic[n] + (path.Elastic[n+1]-path.Elastic[n-1])/2 + beta*math.Pow(k, 2+beta)*s.InnerGrad(bar, bar)
		kick := s.Sum(1, s.Times(s.At(problem.Sigma, u[n], s.Sum(0.5, v[n], 0.5, v[n-1]), 0), s.Noise(w.DW[n])),
			1, s.Times(s.At(expr("cos(u)*v"), u[n], v[n], 0), s.Noise(w.WHat[n])))
		near(t, "the identity", left, s.Inner(kick, bar), 1e-12)
	}
	if s.Err() != nil || !math.IsNaN(s.Inner(nil, u[0])) {
		t.Errorf("got %v, and no NaN for a field of the wrong length", s.Err())
	}
	refused(t, s.Err(), "0 values")
}

func TestIncrementsHaveTheirExactMoments(t *testing.T) {
	const k = 0.125
	w := must(swave.DrawIncrements(with(small("u"), func(p *swave.Problem) { p.T = 2000 }), swave.Paper{Alpha: 1, SubMesh: true}, swave.Settings{Step: k}))
	var samples [4][]float64
	for n := range w.DW {
		plain, tilde, hat := w.DW[n][0], w.WTilde[n][0], w.WHat[n][0]
		for i, x := range []float64{plain * plain, plain * tilde, tilde * tilde, (tilde - hat) * (tilde - hat)} {
			samples[i] = append(samples[i], x)
		}
	}
	for i, want := range []float64{k, k * k / 2, k * k * k / 3, k * k * k * k * k / 3} {
		covers(t, i, swave.Mean(samples[i]), want)
	}
}

func TestGoFunctionsAgreeWithFormulas(t *testing.T) {
	problem := with(small("c*sin(u) + t*x"), func(p *swave.Problem) {
		p.Parameters, p.DifferenceQuotient, p.F = map[string]float64{"c": 2}, true, expr("-v")
	})
	settings := swave.Settings{Step: 1.0 / 32, Samples: 20}
	want := must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
	problem.Sigma = swave.Func(func(p swave.Point) float64 { return p.Get("c")*math.Sin(p.U) + p.T*p.X })
	problem.F = swave.Func(func(p swave.Point) float64 { return -p.V })
	near(t, "the energy", must(swave.EnergyTrace(problem, swave.Corrected{}, settings)).Final().Value, want.Final().Value, 1e-11)
}

func TestGoFunctionsKeepOrderThreeHalves(t *testing.T) {
	for name, sigma := range map[string]swave.Function{
		"Func": swave.Func(func(p swave.Point) float64 { return 6 * p.U }), "FuncOfU": swave.FuncOfU(func(u float64) float64 { return 6 * u }),
	} {
		problem := with(small("0"), func(p *swave.Problem) { p.Mesh, p.Sigma = swave.Interval(2), sigma })
		c := must(swave.ConvergenceStudy(problem, swave.Corrected{}, swave.Settings{Steps: swave.Dyadic(6, 9), Samples: 400}))
		near(t, name, c.U.Order.Value, 1.5, 0.1)
	}
}
