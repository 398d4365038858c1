package compute_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func meanOfU(p swave.Problem, tolerance float64, refines bool) (*swave.Multilevel, error) {
	return swave.Expectation(p, swave.Corrected{}, swave.Settings{
		Functional: swave.Expr("u"), Tolerance: tolerance, RefineMesh: refines,
	})
}

func TestLevelsApproachTheDiscItself(t *testing.T) {
	// This is Σ 4π(1 − cos j)/j⁴ over the zeros j of J₀. A radius r multiplies it by r⁴.
	const truth = 0.66247
	for radius, grid := range map[float64]swave.Mesh{1: swave.Disc(4), 2: swave.Disc(1).Refined(1).Scaled(2)} {
		scale := math.Pow(radius, 4)
		m, err := meanOfU(swave.Problem{Mesh: grid, T: radius, F: swave.Expr("1")}, 0.003*scale, true)
		if err != nil || math.Abs(m.Mean/scale-truth) > 0.003 {
			t.Errorf("the radius %g gives %v with the error %v", radius, m, err)
		}
	}
}

// The terms add up only if the coarse run of a correction has the law of the level before it.
func TestWhiteNoiseOnASphereHasOneLawOnEachLevel(t *testing.T) {
	p := swave.Problem{Mesh: swave.Sphere(1), T: 0.125, Sigma: swave.Expr("1"), Noise: swave.SmoothedNoise(2, 1)}
	m, err := swave.Expectation(p, swave.CrankNicolson{}, swave.Settings{
		Functional: swave.Expr("v^2"), RelativeTolerance: 0.04, RefineMesh: true, Step: p.T,
	})
	// E ∫v² = Σ (2n+1)(1+λ)⁻² (T/2 + sin(2√λT)/(4√λ)), with λ = n(n+1).
	truth := p.T
	for n := 1.0; n < 1000; n++ {
		omega := math.Sqrt(n * (n + 1))
		truth += (2*n + 1) / (1 + omega*omega) / (1 + omega*omega) * (p.T/2 + math.Sin(2*omega*p.T)/(4*omega))
	}
	if err != nil || math.Abs(m.Mean/truth-1) > 0.04 {
		t.Errorf("got %v with the error %v, want %g", m, err, truth)
	}
}

func TestSidesThatNoLevelMendsAreSaid(t *testing.T) {
	fan := swave.Geometry{Points: [][]float64{{0, 0}}}
	for i := range 12 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 6)
		fan.Points = append(fan.Points, []float64{cos, sin})
		fan.Cells = append(fan.Cells, []int{0, i + 1, (i+1)%12 + 1})
	}
	square := swave.Rectangle(4, 4).Scaled(2)
	for _, c := range []struct {
		grid     swave.Mesh
		isCurved bool
	}{
		{fan.Mesh(), true},
		{square.Without("hypot(x-1, y-1) < 0.4"), true},
		{square.Without("x > 1 and y > 1"), false},
	} {
		m, err := meanOfU(swave.Problem{Mesh: c.grid, T: 1, F: swave.Expr("1")}, 0.02, true)
		isSaid := errors.Is(err, swave.ErrNotMet) && strings.Contains(err.Error(), "straight sides")
		if isSaid != c.isCurved || m.Met == c.isCurved {
			t.Errorf("got %v with the error %v", m, err)
		}
	}
}

func TestLevelsGoOnUntilTheySeeANarrowFeature(t *testing.T) {
	// A short pulse is a kick of the size 1000·0.002·√π, and a narrow bump travels unchanged.
	pulse := swave.Expr("1000*exp(-((t-0.305)/0.002)^2)*sin(pi*x)")
	kick := 2 * math.SqrtPi * math.Sin(0.695*math.Pi) / math.Pi * 2 / math.Pi
	bump := swave.Expr("exp(-((x-0.53)/0.002)^2)/0.002")
	for i, c := range []struct {
		problem swave.Problem
		refines bool
		truth   float64
	}{
		{swave.Problem{T: 1, F: pulse}, false, 0.583},
		{swave.Problem{T: 1, F: pulse}, true, kick},
		{swave.Problem{T: 1, F: swave.Expr("1000*(abs(t-0.305) < 0.001*sqrt(pi))*sin(pi*x)")}, false, 0.583},
		{swave.Problem{T: 0.125, U0: bump}, true, math.SqrtPi},
		{swave.Problem{T: 0.125, F: bump}, true, math.SqrtPi / 128},
	} {
		if testing.Short() && i > 2 {
			break
		}
		c.problem.Mesh = swave.Interval(16)
		m, err := meanOfU(c.problem, 0.005*c.truth, c.refines)
		if err != nil || math.Abs(m.Mean/c.truth-1) > 0.005 {
			t.Errorf("got %v with the error %v, want %g", m, err, c.truth)
		}
	}
}

func TestAFeatureBeyondReachIsNamed(t *testing.T) {
	p := swave.Problem{Mesh: swave.Rectangle(4, 4), T: 1}
	p.U0 = swave.Expr("exp(-((x-0.53)^2 + (y-0.41)^2)*1e8)")
	m, err := meanOfU(p, 1e-9, true)
	if !errors.Is(err, swave.ErrNotMet) || !strings.Contains(err.Error(), "u0 has a feature") {
		t.Errorf("got %v with the error %v", m, err)
	}
}
