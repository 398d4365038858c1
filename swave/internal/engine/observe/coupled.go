package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// The increments of the step that led to a time. At time 0 they mean nothing.
const (
	DW     = "ΔW"
	WTilde = "W̃"
)

// Coupled keeps each sample's fields and increments, at every step of every run.
// No study asks for it, so it is not among All.
type Coupled struct{}

// Sums implements engine.Observer.
func (Coupled) Sums(o engine.Outline, run int) []engine.Sum {
	always := engine.EveryNth(o.Runs[run].Steps, 1)
	return []engine.Sum{
		{Name: U, When: always, Width: o.Nodes, Kept: true},
		{Name: V, When: always, Width: o.Nodes, Kept: true},
		{Name: DW, When: always, Width: o.Modes, Kept: true},
		{Name: WTilde, When: always, Width: o.Modes, Kept: true},
	}
}

// Prepare implements engine.Observer.
func (Coupled) Prepare(*engine.Simulation) (engine.NewMeter, error) {
	return func(w *engine.Worker, run int) engine.Meter {
		measureFields := newFieldMeter(w, run)
		return func(values [][]lanes.Row) {
			measureFields(values)
			values[2] = w.Runs[run].Increments(brownian.Plain)
			values[3] = w.Runs[run].Increments(brownian.Weighted)
		}
	}, nil
}
