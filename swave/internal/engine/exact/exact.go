// Package exact gives a study the sums that its observers would have after infinitely many samples.
package exact

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/base/lists"

	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/diagnose"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/moments"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

// Size names the series of a run's own mean square, beside that of its error of the given name.
func Size(square string) string { return "size " + square }

// Compute returns the outcome of a checked study of an exact kind.
func Compute(s study.Study) (*engine.Outcome, error) {
	sim, err := engine.Discretise(s, nil)
	if err != nil {
		return nil, err
	}
	ctx, reach, stop := progress.Follow(s.Context, s.Progress)
	defer stop()
	report := func(done float64) error {
		reach(done)
		return context.Cause(ctx)
	}
	compute := energy
	if s.MeasuresErrors() {
		compute = strongErrors
	}
	outcome, err := compute(sim, report)
	if errors.Is(err, moments.ErrOverflow) || errors.Is(err, errRounding) {
		for _, n := range diagnose.Study(sim) {
			if n.Kind == "unstable" {
				err = fmt.Errorf("%w\n%s", err, n.Text)
			}
		}
	}
	return outcome, err
}

var errRounding = errors.New("rounding errors have outgrown the exact moments; " +
	"take a smaller step or a shorter T, or sample this problem")

// hasNegativeSquare reports whether a mean square is below zero, beyond the rounding of those so far.
func hasNegativeSquare(norms []moments.Norms) bool {
	size := 0.0
	return slices.ContainsFunc(norms, func(n moments.Norms) bool {
		size = max(size, n[moments.V], n[moments.GradU])
		return min(n[moments.V], n[moments.GradU]) < -1e-6*size
	})
}

// counting reports the share of that many ticks, which may come from several goroutines.
func counting(report func(done float64) error, total float64) moments.Tick {
	var done atomic.Int64
	return func() error { return report(float64(done.Add(1)) / total) }
}

// goesByImpulses reports whether a compiled study does without matrices of moments.
func goesByImpulses(sim *engine.Simulation) bool {
	// Responses know nothing of a boundary's value, which cancels only in errors on one mesh.
	inTime := sim.Study.MeasuresErrors() && sim.Study.Refinements == 0
	if sim.Runs[0].System.Lifting != nil && !inTime {
		return false
	}
	if moments.IsSmall(sim.Runs[0].System) && sim.Study.Refinements == 0 {
		return false
	}
	return !slices.ContainsFunc(sim.Runs, func(run *engine.Run) bool {
		return !moments.IsAdditive(run.Plan)
	})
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
	if hasNegativeSquare(norms) {
		return nil, errRounding
	}
	sim.Notes = diagnose.Study(sim)
	outcome := sim.NewOutcome()
	add := func(name string, twice func(moments.Norms) float64) {
		outcome.Runs[0].Series = append(outcome.Runs[0].Series, engine.Series{
			Sum:  engine.Sum{Name: name, When: when, Width: 1},
			Mean: lists.Map(norms, func(n moments.Norms) float64 { return twice(n) / 2 }),
		})
	}
	add(observe.Kinetic, func(n moments.Norms) float64 { return n[moments.V] })
	add(observe.Elastic, func(n moments.Norms) float64 { return n[moments.GradU] })
	add(observe.Total, func(n moments.Norms) float64 {
		return n[moments.V] + n[moments.GradU] + 2*n[moments.Potential]
	})
	if sim.Study.Equation.Potential.IsSet() {
		add(observe.Potential, func(n moments.Norms) float64 { return 2 * n[moments.Potential] })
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
		return moments.OfEquation(run.System, when.Times(final), reached)
	}
	if err := sim.Compile(); err != nil {
		return nil, err
	}
	all, err := normsOfScheme(sim, report)
	for step, norms := range all {
		if _, wanted := when.Index(step); wanted {
			recorded = append(recorded, norms)
		}
	}
	return recorded, err
}

func normsOfScheme(sim *engine.Simulation, report func(float64) error) ([]moments.Norms, error) {
	plan := sim.Runs[0].Plan
	options := moments.Options{Energy: true, Threads: sim.Study.Threads}
	if !goesByImpulses(sim) {
		return moments.OfScheme(plan, options, counting(report, float64(plan.Steps)))
	}
	impulses, err := moments.NewImpulses([]moments.Run{{Plan: plan}}, options)
	if err != nil {
		return nil, err
	}
	norms, err := impulses.Sum(counting(report, impulses.Ticks()))
	if err != nil {
		return nil, err
	}
	return norms[0], nil
}
