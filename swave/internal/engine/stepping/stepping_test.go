package stepping

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/problem/problemtest"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// run takes all steps under watch, each with ΔW = 2 and W̃ = 5.
func run(t *testing.T, m *system.System, steps int, scheme Scheme) *Stepper {
	t.Helper()
	plan, err := NewPlan(m, scheme, steps)
	if err != nil {
		t.Fatal(err)
	}
	plan.Factor()
	batch := m.NewBatch(0)
	if err := batch.Select(0, 1); err != nil {
		t.Fatal(err)
	}
	s := plan.NewStepper(batch, &brownian.Increments{{lanes.Splat(2)}, {lanes.Splat(5)}})
	s.Start()
	s.Watch(1)
	for range steps {
		s.Advance()
	}
	return s
}

// expectState checks u and v at the oscillator's unknown.
func expectState(t *testing.T, s *Stepper, u, v float64) {
	t.Helper()
	got := []float64{s.U()[1][0], s.V()[1][0]}
	if !floats.EqualApprox(got, []float64{u, v}, 1e-14) {
		t.Errorf("u and v are %v, want %v and %v", got, u, v)
	}
}

func TestANoiseWithoutATableFillsItsFields(t *testing.T) {
	m := problemtest.WithSolvedNoise(problemtest.Oscillator(t, "0", "0"))
	g := m.Graph
	s := run(t, m, 4, func(s *Trace) {
		kick := g.Mul(m.Diffusion[0].Variance, s.Noise(0, brownian.Weighted))
		s.Next(g.Add(m.U, s.Noise(0, brownian.Plain)), g.Add(m.V, kick))
	})
	const mode = 3
	expectState(t, s, 1+4*mode*2, 4*mode*mode*mode*5)
	if s.Plan.Uses != [brownian.Kinds]bool{brownian.Plain: true, brownian.Weighted: true} {
		t.Errorf("the plan uses %v", s.Plan.Uses)
	}
}

func TestKeptFieldsPassFromStepToStep(t *testing.T) {
	m := problemtest.Oscillator(t, "0", "0")
	s := run(t, m, 10, func(s *Trace) {
		before := m.Graph.Const(0)
		if !s.First {
			before = s.Kept("u")
		}
		s.Keep("u", m.U)
		s.Keep("unread", m.V)
		s.Next(m.Graph.Add(m.U, before), m.U)
	})
	// These are Fibonacci's numbers.
	expectState(t, s, 89, 55)
	if len(s.State()) != 3 {
		t.Errorf("the state has %d fields, want 3", len(s.State()))
	}
}

func TestSolveTimeAndSpectrumMeetTheOscillator(t *testing.T) {
	m := problemtest.Oscillator(t, "t*u", "0")
	s := run(t, m, 2, func(s *Trace) {
		identity := func(omega float64) float64 { return omega }
		s.Next(s.Spectral(identity, m.U), s.Solve(0.25, m.F, m.U))
	})
	omega := math.Sqrt(12)
	expectState(t, s, 12, (0.5-12)*omega/4)
}

func TestWatchTellsWhenAndWhyASampleFailed(t *testing.T) {
	for f, want := range map[string]Failure{
		"1e25*u":    {Time: 0.75, BlewUp: true, Cause: "blew up"},
		"-sqrt(u)":  {Time: 0.5, Cause: "F left its domain"},
		"1/(u - 1)": {Time: 0.25, Cause: "F left its domain"},
	} {
		m := problemtest.Oscillator(t, f, "0")
		got := run(t, m, 4, func(s *Trace) { s.Next(m.F, m.V) }).Failures()
		if len(got) != 1 {
			t.Fatalf("%s: got %v, want one failure", f, got)
		}
		sameKind := got[0].Time == want.Time && got[0].BlewUp == want.BlewUp
		if !sameKind || !strings.Contains(got[0].Cause, want.Cause) {
			t.Errorf("%s: got %v, want %v", f, got, want)
		}
	}
}
