package scheme

import (
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/problem/problemtest"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// twoNoises is the oscillator with the terms u dβ₁ + 3u dβ₂.
func twoNoises(t *testing.T) *system.System {
	m := problemtest.Oscillator(t, "0", "u")
	m.AddDiffusion(m.Graph.Scale(3, m.U))
	m.Diffusion[1].Noise = m.Diffusion[0].Noise
	return m
}

// finalU takes four steps that have the same ΔW, and a W̃ in proportion to it.
func finalU(t *testing.T, m *system.System, method Scheme, dw ...float64) float64 {
	plan, err := stepping.NewPlan(m, stepping.Adapt(method), 4)
	if err != nil {
		t.Fatal(err)
	}
	plan.Factor()
	weighted := lanes.NewField(len(dw))
	lanes.AddScaled(weighted, 0.1, lanes.Spread(dw))
	s := plan.NewStepper(m.NewSpecimen(1), &brownian.Increments{lanes.Spread(dw), weighted})
	s.Start()
	for range 4 {
		s.Advance()
	}
	return s.U()[1][0]
}

func TestSchemesSumOverTheNoises(t *testing.T) {
	for _, method := range []Scheme{
		Euler{}, Paper{Alpha: 1}, Corrected{}, CrankNicolson{}, Milstein{}, AVF{}, Leapfrog{}, Trigonometric{},
	} {
		got := finalU(t, twoNoises(t), method, 0.2, -0.3)
		want := finalU(t, problemtest.Oscillator(t, "0", "u"), method, 0.2+3*-0.3)
		if math.Abs(got-want) > 1e-13 {
			t.Errorf("%s gives %v, and %v for the one noise that is their sum", method.Info().Name, got, want)
		}
	}
}

type written func(s *Step) Field

func (written) Info() SchemeInfo     { return SchemeInfo{} }
func (kick written) Advance(s *Step) { s.Next(s.U, s.V.Plus(kick(s))) }

func TestASchemeForOneNoiseIsRefusedWhereThereAreTwo(t *testing.T) {
	for i, method := range []written{
		func(s *Step) Field { return s.U.Times(s.DW) },
		func(s *Step) Field { return s.Kick(s.U, s.V).Plus(s.SigmaV(s.U, s.V, s.V)) },
	} {
		_, err := stepping.NewPlan(twoNoises(t), stepping.Adapt(method), 4)
		if err == nil || !strings.Contains(err.Error(), "several noises") {
			t.Errorf("scheme %d gives %v", i, err)
		}
	}
}
