// Package exact gives a study the sums that its observers would have after infinitely many samples.
package exact

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/moments"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

// Size names the series of a run's own mean square, beside that of its error of the given name.
func Size(square string) string { return "size " + square }

// The places in moments.Norms.
const (
	gradU     = 1
	v         = 2
	potential = 3
)

// Compute returns the outcome of a checked study of an exact kind.
func Compute(s study.Study) (*engine.Outcome, error) {
	sim, err := engine.Discretise(s, nil)
	if err != nil {
		return nil, err
	}
	var share atomic.Uint64
	ctx, stop := progress.Track(s.Context, s.Progress, func() float64 {
		return math.Float64frombits(share.Load())
	})
	defer stop()
	report := func(done float64) error {
		share.Store(math.Float64bits(done))
		return context.Cause(ctx)
	}
	if s.MeasuresErrors() {
		return strongErrors(sim, report)
	}
	return energy(sim, report)
}

// counting reports the share of that many ticks.
func counting(report func(done float64) error, total int) moments.Tick {
	done := 0
	return func() error {
		done++
		return report(float64(done) / float64(total))
	}
}

func energy(sim *engine.Simulation, report func(float64) error) (*engine.Outcome, error) {
	if err := sim.Examine(); err != nil {
		return nil, err
	}
	when := engine.EveryNth(sim.Runs[0].Steps, sim.Study.Every)
	norms, err := recordedNorms(sim, when, report)
	if err != nil {
		return nil, err
	}
	series := func(name string, twice func(moments.Norms) float64) engine.Series {
		s := engine.Series{Sum: engine.Sum{Name: name, When: when, Width: 1}}
		for _, n := range norms {
			s.Mean = append(s.Mean, twice(n)/2)
		}
		return s
	}
	outcome := sim.NewOutcome()
	outcome.Runs[0].Series = []engine.Series{
		series(observe.Kinetic, func(n moments.Norms) float64 { return n[v] }),
		series(observe.Elastic, func(n moments.Norms) float64 { return n[gradU] }),
		series(observe.Total, func(n moments.Norms) float64 {
			return n[v] + n[gradU] + 2*n[potential]
		}),
	}
	if sim.Study.Equation.Potential.IsSet() {
		twice := func(n moments.Norms) float64 { return 2 * n[potential] }
		outcome.Runs[0].Series = append(outcome.Runs[0].Series, series(observe.Potential, twice))
	}
	return outcome, nil
}

func recordedNorms(
	sim *engine.Simulation, when engine.Schedule, report func(float64) error,
) (recorded []moments.Norms, err error) {
	run := sim.Runs[0]
	if _, continuous := run.Scheme.(scheme.Equation); continuous {
		final := sim.Study.Equation.T
		reached := func(t float64) error { return report(t / final) }
		return moments.OfEquation(run.Model, when.Times(final), reached)
	}
	if err := sim.Compile(); err != nil {
		return nil, err
	}
	all, err := moments.OfScheme(run.Plan, counting(report, run.Steps))
	for step, norms := range all {
		if _, wanted := when.Index(step); wanted {
			recorded = append(recorded, norms)
		}
	}
	return recorded, err
}

// strongErrors uses E‖X − Y‖² = E‖X‖² + E‖Y‖² − 2 E(X, Y).
func strongErrors(sim *engine.Simulation, report func(float64) error) (*engine.Outcome, error) {
	if err := sim.Compile(); err != nil {
		return nil, err
	}
	if err := sim.Examine(); err != nil {
		return nil, err
	}
	reference := sim.Runs[0]
	ticks := 0
	for _, run := range sim.Runs {
		ticks += run.Steps + reference.Steps
	}
	tick := counting(report, ticks)
	ofReference, err := moments.OfScheme(reference.Plan, tick)
	if err != nil {
		return nil, err
	}
	outcome := sim.NewOutcome()
	for i := 1; i < len(sim.Runs); i++ {
		run := sim.Runs[i]
		ofRun, err := moments.OfScheme(run.Plan, tick)
		if err != nil {
			return nil, err
		}
		products, err := moments.Products(reference.Plan, run.Plan, tick)
		if err != nil {
			return nil, err
		}
		for norm, name := range observe.Squares {
			gap := engine.Series{Sum: engine.Sum{Name: name}}
			size := engine.Series{Sum: engine.Sum{Name: Size(name)}}
			for n := range ofRun {
				fine := ofReference[n*reference.Steps/run.Steps][norm]
				gap.Mean = append(gap.Mean, fine+ofRun[n][norm]-2*products[n][norm])
				size.Mean = append(size.Mean, ofRun[n][norm])
			}
			outcome.Runs[i].Series = append(outcome.Runs[i].Series, gap, size)
		}
	}
	return outcome, nil
}
