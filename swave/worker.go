package swave

import (
	"context"
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
)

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
	w.path.Start(first, count)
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
