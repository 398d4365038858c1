// Package engine runs the samples of a study and feeds observers, whose named sums are its outcome.
//
// [New] makes a [Simulation]: a system for each mesh, and a compiled plan for each run. Each thread
// has a [Worker], which draws one Brownian path for a batch of samples and takes all runs along it.
// The ledger gives the sums of each [Observer] their place, and an [Outcome] reads them by name.
package engine

import (
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Observer measures some quantities along the runs of a study. Package observe has one in each
// file.
type Observer interface {
	// Sums declares what it measures in a run, or nothing if the study does not ask for it.
	// They must all have one Schedule. Sums is first called before the mesh is built.
	Sums(o Outline, run int) []Sum
	// Prepare is called once all schemes are compiled, if the observer has any sums.
	Prepare(s *Simulation) (NewMeter, error)
}

// NewMeter allocates what one worker needs to measure one run.
type NewMeter func(w *Worker, run int) Meter

// Meter measures the current state. It sets values[i] to the rows of the observer's sum i, which
// need stay valid only until the worker goes on.
type Meter func(values [][]lanes.Row)

// Outline is what is known of a study before anything is computed.
type Outline struct {
	study.Study
	Runs []study.Run
	// Nodes counts those of the finest mesh, or is a lower bound for them.
	Nodes int
	// Modes counts those of the noise, or is 0 while that is not known.
	Modes int
}

// Recorded returns the times at which the settings ask for a run's values.
func (o Outline) Recorded(run int) Schedule { return EveryNth(o.Runs[run].Steps, o.Every) }

// Sum is a quantity that is summed over the samples, at some times of a run.
type Sum struct {
	Name string
	When Schedule
	// Width counts its values at each time: 1 for a number, and the nodes for a field.
	Width int
	// Kept keeps each sample's own values in place of their sum.
	Kept bool
	// Running has the meter called after every step, also where nothing is recorded.
	Running bool
	// Listed keeps each sample's value at the last time beside the sum. The Width must be 1.
	Listed bool
	// MustBeFinite makes any other value an error that names the sum. The Width must be 1.
	MustBeFinite bool
}

// Schedule tells which steps of a run are observed.
type Schedule struct{ first, every, steps int }

// EveryNth is step 0, every n-th step after it, and always the last. An n of 0 stands for 1.
func EveryNth(steps, n int) Schedule { return Schedule{0, max(1, min(n, steps)), steps} }

// AtEnd is the last step only.
func AtEnd(steps int) Schedule { return Schedule{steps, 1, steps} }

// Count returns the number of observed steps.
func (s Schedule) Count() int { return (s.steps-s.first+s.every-1)/s.every + 1 }

// Index returns the place of a step among those observed.
func (s Schedule) Index(step int) (index int, observed bool) {
	since := step - s.first
	return (since + s.every - 1) / s.every, since >= 0 && (since%s.every == 0 || step == s.steps)
}

// Times returns the observed times of a run up to the time final.
func (s Schedule) Times(final float64) []float64 {
	times := make([]float64, s.Count())
	for i := range times {
		times[i] = final * float64(s.first+i*s.every) / float64(s.steps)
	}
	times[len(times)-1] = final
	return times
}
