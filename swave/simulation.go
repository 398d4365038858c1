package swave

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/progress"
	"github.com/stochwave/stochwave/swave/internal/stepping"
)

// run is one scheme with one step size on one mesh.
type run struct {
	scheme Scheme
	*stepping.Plan
}

func (r run) String() string { return nameOf(r.scheme) + ", step " + formatStep(r.Time(1)) }

// simulation is runs that follow the same Brownian paths. The first is a study's reference.
type simulation struct {
	study Study
	runs  []run
	noise noise.Spec
	// problem is what the notes need to know of the first run's model.
	problem problemTraits
	// fineSteps counts the steps of the noise taken so far, over all batches.
	fineSteps atomic.Int64
}

func (s *simulation) add(m *model.Model, scheme Scheme, steps int) error {
	plan, err := compile(m, scheme, steps)
	if err == nil {
		s.runs = append(s.runs, run{scheme, plan})
	}
	return err
}

// ready finishes the set-up once all runs are added.
func (s *simulation) ready(defaultSamples int) (err error) {
	if s.problem, err = examine(s.runs[0].Model, s.seed()); err != nil {
		return err
	}
	if err := s.planNoise(); err != nil {
		return err
	}
	settings := &s.study.Settings
	if !s.problem.random || s.study.Problem.Noise.replays() {
		defaultSamples = 1
	}
	settings.Samples = cmp.Or(settings.Samples, defaultSamples)
	settings.Threads = cmp.Or(settings.Threads, runtime.GOMAXPROCS(0))
	for _, r := range s.runs {
		r.Factor()
	}
	return nil
}

func (s *simulation) seed() uint64 { return uint64(s.study.Settings.Seed) }

// planNoise finds the coarsest grid on which all runs find their increments.
func (s *simulation) planNoise() error {
	given, m := s.study.Problem.Noise, s.runs[0].Model
	s.noise = noise.Spec{Seed: s.seed(), Steps: 1, T: m.Spec.T}
	needsWeighted := false
	for _, r := range s.runs {
		steps := r.Steps
		if r.Uses[noise.SubMesh] {
			steps *= min(noise.SubMeshParts(r.Time(1)), maxSteps+1)
		}
		if s.noise.Steps = commonMultiple(s.noise.Steps, steps); s.noise.Steps > maxSteps {
			return fmt.Errorf("the sub-meshes of Ŵ need more than %d points in time; use the exact W̃, or larger steps that are powers of two", maxSteps)
		}
		if slices.Contains(r.Uses[:], true) {
			s.noise.Modes = m.ModeCount
		}
		needsWeighted = needsWeighted || r.Uses[noise.Weighted]
	}
	if !given.replays() && len(given.weighted) == 0 {
		return nil
	}
	if s.study.Settings.Samples > 1 {
		return errors.New("the noise replays one given path; set samples to 1, or remove the increments")
	}
	err := given.checkReplay(m.ModeCount, s.noise.Steps, needsWeighted)
	s.noise.Steps, s.noise.Replay = len(given.increments), [2][][]float64{given.increments, given.weighted}
	return err
}

// track reports progress towards that many batches until stop is called, and returns the context to run in.
func (s *simulation) track(batches int) (ctx context.Context, stop func()) {
	total := float64(batches) * float64(s.noise.Steps)
	settings := s.study.Settings
	return progress.Track(settings.Context, settings.Progress, func() float64 { return float64(s.fineSteps.Load()) / total })
}

// record starts a result.
func (s *simulation) record(tally *montecarlo.Tally) Record {
	record := newRecord(s.study, tally.Samples)
	s.problem.noteAssumptions(&record, s.study.schemes())
	if tally.DroppedDerivative {
		record.note("derivative", "A derivative of σ was not finite at some nodes, and its term counted as 0 there. The difference quotient avoids this.")
	}
	for i, f := range tally.Failures {
		if f.Count > 0 {
			first := convert(f.First, func(sample montecarlo.Failure) FailedSample { return FailedSample(sample) })
			record.Failures = append(record.Failures, Failure{s.runs[i].String(), f.Count, f.BlewUp, f.Earliest, f.Latest, first})
		}
	}
	return record
}

// worker is one thread's copy of everything that changes in a simulation.
type worker struct {
	*simulation
	path *noise.Path
	// These three follow the runs; runs on one mesh share a batch.
	batches  []*model.Batch
	taps     []*noise.Tap
	steppers []*stepping.Stepper
}

func (s *simulation) newWorker() *worker {
	w := &worker{simulation: s, path: noise.NewPath(s.noise)}
	batches := map[*model.Model]*model.Batch{}
	for _, r := range s.runs {
		if batches[r.Model] == nil {
			batches[r.Model] = r.Model.NewBatch(s.seed())
		}
		tap := w.path.Tap(r.Steps, r.Uses[noise.SubMesh])
		w.batches, w.taps = append(w.batches, batches[r.Model]), append(w.taps, tap)
		w.steppers = append(w.steppers, r.NewStepper(batches[r.Model], &tap.Increments))
	}
	return w
}

// simulate runs the tally's samples, from first on. It calls observe for each run at time 0 and after each of its steps.
// A batch that goes wrong is observed a second time.
func (w *worker) simulate(ctx context.Context, first int, tally *montecarlo.Tally, observe func(run int)) error {
	if err := w.walk(ctx, first, tally.Samples, false, observe); err != nil {
		return err
	}
	for _, s := range w.steppers {
		tally.DroppedDerivative = tally.DroppedDerivative || s.DroppedDerivative()
	}
	if tally.Finite() && !slices.ContainsFunc(w.steppers, func(s *stepping.Stepper) bool { return !s.Healthy(tally.Samples) }) {
		return nil
	}
	w.fineSteps.Add(-int64(w.noise.Steps))
	if err := w.walk(ctx, first, tally.Samples, true, observe); err != nil {
		return err
	}
	// Non-finite states spoil derivatives too, which is no news.
	tally.DroppedDerivative = false
	explained := false
	for i, s := range w.steppers {
		failures := slices.SortedFunc(slices.Values(s.Failures()), func(a, b stepping.Failure) int { return a.Lane - b.Lane })
		for _, f := range failures {
			tally.Failures[i].Add(montecarlo.Failure{Sample: first + f.Lane, Time: f.Time, Cause: f.Cause}, f.BlewUp)
			explained = true
		}
	}
	if !explained {
		return fmt.Errorf("a measured quantity is not finite for one of the samples %d to %d, although the solution is; keep the functional inside its domain, or scale the problem down",
			first, first+tally.Samples-1)
	}
	return nil
}

func (w *worker) walk(ctx context.Context, first, count int, watch bool, observe func(run int)) error {
	w.path.Start(first)
	for i, s := range w.steppers {
		if slices.Index(w.batches, w.batches[i]) == i {
			if err := w.batches[i].Select(first, count); err != nil {
				return err
			}
		}
		if s.Start(); watch {
			s.Watch(count)
		}
		observe(i)
	}
	// Workers touch the shared counter and context about every millisecond.
	stride := max(1, 16384/w.runs[0].Model.Space.Nodes())
	for left := w.noise.Steps; left > 0; left -= stride {
		if err := ctx.Err(); err != nil {
			return err
		}
		for range min(stride, left) {
			w.path.Next()
			for i, s := range w.steppers {
				if w.taps[i].Ready {
					s.Advance()
					observe(i)
				}
			}
		}
		w.fineSteps.Add(int64(min(stride, left)))
	}
	return nil
}
