package stepping

import (
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/modeltest"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
)

// run takes all steps under watch.
func run(t *testing.T, m *model.Model, steps int, scheme Scheme) *Stepper {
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
	s := plan.NewStepper(batch, &noise.Increments{})
	s.Start()
	s.Watch(1)
	for range steps {
		s.Advance()
	}
	return s
}

func TestKeptFieldsPassFromStepToStep(t *testing.T) {
	m := modeltest.Oscillator(t, "0", "0")
	s := run(t, m, 10, func(s *Trace) {
		before := m.Graph.Const(0)
		if !s.First {
			before = s.Kept("u")
		}
		s.Keep("u", m.U)
		s.Keep("unread", m.V)
		s.Next(m.Graph.Add(m.U, before), m.U)
	})
	if u, v := s.U()[1][0], s.V()[1][0]; u != 89 || v != 55 || len(s.State()) != 3 {
		t.Errorf("got %v and %v in %d fields, want Fibonacci's 89 and 55 in 3", u, v, len(s.State()))
	}
}

func TestSolveTimeAndSpectrumMeetTheOscillator(t *testing.T) {
	m := modeltest.Oscillator(t, "t*u", "0")
	s := run(t, m, 2, func(s *Trace) {
		s.Next(s.Spectral(func(omega float64) float64 { return omega }, m.U), s.Solve(0.25, m.F, m.U))
	})
	omega := math.Sqrt(12)
	if u, v := s.U()[1][0], s.V()[1][0]; math.Abs(u-12) > 1e-13 || math.Abs(v-(0.5-12)*omega/4) > 1e-13 {
		t.Errorf("got u = %v and v = %v", u, v)
	}
}

func TestWatchTellsWhenAndWhyASampleFailed(t *testing.T) {
	for f, want := range map[string]Failure{
		"1e25*u":    {Time: 0.75, BlewUp: true, Cause: "blew up"},
		"-sqrt(u)":  {Time: 0.5, Cause: "F left its domain"},
		"1/(u - 1)": {Time: 0.25, Cause: "F left its domain"},
	} {
		m := modeltest.Oscillator(t, f, "0")
		got := run(t, m, 4, func(s *Trace) { s.Next(m.F, m.V) }).Failures()
		if len(got) != 1 || got[0].Time != want.Time || got[0].BlewUp != want.BlewUp || !strings.Contains(got[0].Cause, want.Cause) {
			t.Errorf("%s: got %v, want %v", f, got, want)
		}
	}
}
