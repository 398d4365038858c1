package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Worker is one thread's copy of everything that changes in a simulation.
type Worker struct {
	// Runs follows those of the simulation.
	Runs []WorkerRun

	sim  *Simulation
	path *brownian.Path
	// batches has one for each system.
	batches []*system.Batch
	shared  []any
}

// WorkerRun is a run as one worker has it. Runs on one mesh share a batch.
type WorkerRun struct {
	*stepping.Stepper
	Batch *system.Batch

	tap    *brownian.Tap
	meters []boundMeter
	// whole adds the boundary's value to the state, if it has one.
	whole [2]system.Evaluator
}

// U returns the displacement, until the next step or call.
func (r WorkerRun) U() []lanes.Row { return r.field(0) }

// V returns the velocity, until the next step or call.
func (r WorkerRun) V() []lanes.Row { return r.field(1) }

func (r WorkerRun) field(which int) []lanes.Row {
	if r.whole[which] == nil {
		return r.State()[which].Rows
	}
	return r.whole[which](r.Stepper.U(), r.Stepper.V(), r.Plan.Time(r.Step))
}

type boundMeter struct {
	measure Meter
	entries []*entry
	values  [][]lanes.Row
}

// measured is what the observers found in one batch of samples.
type measured struct {
	first int
	tally *montecarlo.Tally
	// kept has, for each sample, the values of each kept sum.
	kept []map[*entry][]float64
	// failures lists those of each run.
	failures [][]stepping.Failure
}

func (s *Simulation) newWorker() *Worker {
	w := &Worker{sim: s, path: brownian.NewPath(s.noise)}
	batches := map[*system.System]*system.Batch{}
	for _, run := range s.Runs {
		batch := batches[run.System]
		if batch == nil {
			batch = run.System.NewBatch(s.seed())
			batch.Level = s.noise.Level
			batches[run.System] = batch
			w.batches = append(w.batches, batch)
		}
		tap := w.path.Tap(run.Steps, run.Plan.Uses[brownian.SubMesh])
		stepper := run.Plan.NewStepper(batch, &tap.Increments)
		own := WorkerRun{Stepper: stepper, Batch: batch, tap: tap}
		if lifting := run.System.Lifting; lifting != nil {
			for i, plan := range lifting.Whole {
				own.whole[i] = batch.NewEvaluator(plan)
			}
		}
		w.Runs = append(w.Runs, own)
	}
	for _, entries := range s.ledger.byMeter {
		e := entries[0]
		measure := s.newMeters[e.observer](w, e.run)
		meter := boundMeter{measure, entries, make([][]lanes.Row, len(entries))}
		w.Runs[e.run].meters = append(w.Runs[e.run].meters, meter)
	}
	return w
}

func (w *Worker) newMeasured(first, count int) *measured {
	m := &measured{first: first, tally: montecarlo.NewTally(w.sim.ledger.layout, count)}
	for i := 0; i < count && w.sim.ledger.kept > 0; i++ {
		values := map[*entry][]float64{}
		for _, e := range w.sim.ledger.entries {
			if e.Kept {
				values[e] = make([]float64, e.size())
			}
		}
		m.kept = append(m.kept, values)
	}
	return m
}

// simulate runs count samples from first on. Checking every step would slow all batches for the
// sake of a few, so one that has gone wrong runs a second time under watch, to the same bits.
func (w *Worker) simulate(ctx context.Context, first, count int) (*measured, error) {
	m := w.newMeasured(first, count)
	if err := w.integrate(ctx, m, false); err != nil {
		return nil, err
	}
	healthy := m.tally.Finite()
	for _, run := range w.Runs {
		healthy = healthy && run.Healthy(count)
	}
	if healthy {
		// Non-finite states spoil derivatives too, which would be no news.
		m.tally.DroppedDerivative = slices.ContainsFunc(w.Runs, WorkerRun.DroppedDerivative)
		return m, w.checkFinite(m, false)
	}
	w.sim.fineSteps.Add(-int64(w.sim.noise.Steps))
	if err := w.integrate(ctx, m, true); err != nil {
		return nil, err
	}
	return m, w.collectFailures(m)
}

func (w *Worker) collectFailures(m *measured) error {
	found := 0
	for i, run := range w.Runs {
		failures := slices.Clone(run.Failures())
		slices.SortFunc(failures, func(a, b stepping.Failure) int { return a.Lane - b.Lane })
		for _, failure := range failures {
			m.count(&m.tally.Failures[i], failure)
		}
		m.failures = append(m.failures, failures)
		found += len(failures)
	}
	if err := w.checkFinite(m, found > 0); err != nil || found > 0 {
		return err
	}
	return fmt.Errorf("a measured quantity is not finite for one of the samples %d to %d, "+
		"although the solution is; keep the potential, the functional and the observables "+
		"inside their domains, or scale the problem down", m.first, m.first+m.tally.Samples-1)
}

func (m *measured) count(in *montecarlo.Failures, f stepping.Failure) {
	in.Add(montecarlo.Failure{Sample: m.first + f.Lane, Time: f.Time, Cause: f.Cause}, f.BlewUp)
}

// integrate takes all runs from 0 to T along one path, and observes them on the way.
func (w *Worker) integrate(ctx context.Context, m *measured, watch bool) error {
	count := m.tally.Samples
	w.path.Start(m.first, count)
	for _, batch := range w.batches {
		if err := batch.Select(m.first, count); err != nil {
			return err
		}
	}
	for i := range w.Runs {
		run := &w.Runs[i]
		run.Start()
		if watch {
			run.Watch(count)
		}
		run.observe(m)
	}
	// Workers touch the shared counter and context about every millisecond.
	stride := max(1, 16384/len(w.Runs[0].Stepper.U()))
	for left := w.sim.noise.Steps; left > 0; left -= stride {
		if err := ctx.Err(); err != nil {
			return err
		}
		for range min(stride, left) {
			w.advance(m)
		}
		w.sim.fineSteps.Add(int64(min(stride, left)))
	}
	return nil
}

// advance moves the path on by its finest step, and with it each run whose step that completes.
func (w *Worker) advance(m *measured) {
	w.path.Next()
	for i := range w.Runs {
		if run := &w.Runs[i]; run.tap.Ready {
			run.Advance()
			run.observe(m)
		}
	}
}

func (r *WorkerRun) observe(m *measured) {
	for _, meter := range r.meters {
		at, due := meter.entries[0].When.Index(r.Step)
		if due || meter.entries[0].Running {
			meter.measure(meter.values)
		}
		if !due {
			continue
		}
		for i, e := range meter.entries {
			m.record(e, at, meter.values[i])
		}
	}
}

func (m *measured) record(e *entry, at int, rows []lanes.Row) {
	if e.Listed && at == e.When.Count()-1 {
		m.tally.List(e.list, &rows[0])
	}
	if !e.Kept {
		for i := range rows {
			m.tally.Observe(e.index(at, i), &rows[i])
		}
		return
	}
	for lane, kept := range m.kept {
		values := kept[e][at*e.Width:]
		for i := range rows {
			values[i] = rows[i][lane]
		}
	}
}

// Shared returns the worker's one value of type T, which build makes on the first call.
// It lets the meters of several runs use one buffer.
func Shared[T any](w *Worker, build func() T) T {
	for _, known := range w.shared {
		if value, ok := known.(T); ok {
			return value
		}
	}
	value := build()
	w.shared = append(w.shared, value)
	return value
}
