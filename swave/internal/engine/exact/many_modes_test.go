package exact_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func withWhiteNoise(sigma string, mesh swave.Mesh) swave.Problem {
	return swave.Problem{Mesh: mesh, T: 1, Sigma: Expr(sigma), Noise: swave.WhiteNoise()}
}

// The energy of the potential u² is E‖u‖², once F cancels its force.
func TestExactSquareOfUWithWhiteNoiseIsATwelfth(t *testing.T) {
	problem := withWhiteNoise("1", swave.Interval(700))
	problem.Potential = Expr("u^2")
	problem.F = Expr("2*u")
	k := 1.0 / 1024
	if testing.Short() {
		k = 1.0 / 256
	}
	e := Must(swave.ExactEnergy(problem, swave.CrankNicolson{}, swave.Settings{Step: k}))
	// The scheme loses about k/8 in the high modes, and the mesh less than h/8.
	Near(t, "E‖u(1)‖²", e.Potential[len(e.Potential)-1], 1.0/12, (k+1.0/700)/8)
}

// Modes that are zero change nothing, but take a problem from the cubature to the other ways.
func TestManyModesAgreeWithFew(t *testing.T) {
	for _, sigma := range []string{"1 + x", "1 + u*x", "1 + u + v/3"} {
		few := Small(sigma)
		few.Mesh = swave.Interval(4)
		few.F = Expr("1 - u - v/2")
		modes := []swave.Function{Expr("1 + x"), Expr("sin(2*x)")}
		few.Noise = swave.Modes(modes...)
		many := few
		many.Noise = swave.Modes(append(slices.Repeat([]swave.Function{Expr("0")}, 31), modes...)...)
		for _, scheme := range append(slices.Clone(AllSchemes), swave.Equation{}) {
			_, isTaylor := scheme.(swave.Taylor)
			if isTaylor && sigma != "1 + x" {
				continue
			}
			what := fmt.Sprint(scheme.Info().Name, " with ", sigma)
			settings := swave.Settings{Step: 1.0 / 8}
			want := ExactFinalEnergy(few, scheme, settings)
			Near(t, what, ExactFinalEnergy(many, scheme, settings), want, 1e-11*want)
		}
		for _, reference := range []swave.Scheme{swave.Euler{}, swave.Paper{Alpha: 1}} {
			settings := swave.Settings{
				Steps: []float64{1.0 / 4}, ReferenceStep: 1.0 / 12, Reference: reference,
			}
			errorOf := func(p swave.Problem) float64 {
				return Must(swave.ExactConvergence(p, swave.Corrected{}, settings)).V.Errors[0].Value
			}
			Near(t, "the error with "+sigma, errorOf(many), errorOf(few), 1e-10*errorOf(few))
		}
	}
}

func TestSamplesAgreeWithExactMomentsOfRoughNoise(t *testing.T) {
	for _, problem := range []swave.Problem{
		withWhiteNoise("1 + x", swave.Interval(40)),
		withWhiteNoise("1 + u", swave.Interval(16)),
		With(withWhiteNoise("1", swave.Rectangle(4, 4)), func(p *swave.Problem) {
			p.Noise = swave.SmoothedNoise(0.7, 2)
		}),
	} {
		scheme := swave.Corrected{}
		settings := swave.Settings{Step: 1.0 / 16, Samples: 2000}
		want := ExactFinalEnergy(problem, scheme, settings)
		Covers(t, "the energy", FinalEnergy(problem, scheme, settings), want)
		settings = swave.Settings{Steps: swave.Dyadic(2, 3), Samples: 2000}
		exact := Must(swave.ExactConvergence(problem, scheme, settings))
		for i, sampled := range Must(swave.ConvergenceStudy(problem, scheme, settings)).U.Errors {
			Covers(t, "the error", sampled, exact.U.Errors[i].Value)
		}
	}
}

func TestExactMomentsScaleWithSigma(t *testing.T) {
	energy := func(sigma string) float64 {
		problem := withWhiteNoise(sigma, swave.Interval(40))
		return ExactFinalEnergy(problem, swave.Corrected{}, swave.Settings{Step: 0.125})
	}
	Near(t, "a small energy", energy("1e-40")*1e80/energy("1"), 1, 1e-12)
	Near(t, "a large energy", energy("1e40")*1e-80/energy("1"), 1, 1e-12)
}

func TestExactMomentsRefuseTooMuchWork(t *testing.T) {
	for _, c := range []struct {
		sigma, remedy string
		cells         int
	}{
		{"1", "coarser mesh", 50_000},
		{"t", "keep t out", 2000},
		{"u", "fewer steps", 512},
		{"v", "linear in the noise", 128},
	} {
		problem := withWhiteNoise(c.sigma, swave.Interval(c.cells))
		_, err := swave.ExactEnergy(problem, swave.Milstein{}, swave.Settings{Step: 1.0 / 4096})
		Refused(t, err, "times the work", c.remedy)
	}
}

func TestImpulseResponsesCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	settings := swave.Settings{Step: 1.0 / 4096, Context: ctx}
	settings.Progress = func(done float64) {
		if done > 0 {
			cancel()
		}
	}
	_, err := swave.ExactEnergy(withWhiteNoise("1", swave.Interval(4096)), swave.Euler{}, settings)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v, want the context's", err)
	}
}
