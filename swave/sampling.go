package swave

import (
	"context"
	"errors"
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// job is a study whose result follows from sums over samples.
type job struct {
	*simulation
	// newObserver returns a worker's way to add the current state of a run to a tally.
	newObserver func(w *worker) func(tally *montecarlo.Tally, run int)
	result      func(total *montecarlo.Tally) Result
}

func (j *job) compute() (Result, error) {
	var sum montecarlo.Sum
	err := j.extend(&sum, j.study.Settings.Samples, func() error { return nil })
	return conclude(err, func() Result { return j.result(sum.Total()) }, len(sum.Blocks) > 0)
}

// conclude turns the end of sampling into a result, which is partial after an interrupt.
func conclude(err error, build func() Result, hasSamples bool) (Result, error) {
	if err != nil && (!isInterrupt(err) || !hasSamples) {
		return nil, explainStop(err)
	}
	result := build()
	if errors.Is(err, context.DeadlineExceeded) {
		return result, errors.Join(result.About().Err(), err)
	}
	return result, nil
}

func isInterrupt(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

func explainStop(err error) error {
	if isInterrupt(err) {
		return fmt.Errorf("the run was stopped before any sample was finished: %w", err)
	}
	return err
}

func countBatches(samples int) int { return (samples + lanes.Width - 1) / lanes.Width }

// extend adds the samples up to end to the sum, and calls grown after each batch.
func (j *job) extend(sum *montecarlo.Sum, end int, grown func() error) error {
	j.factor()
	ctx, stop := j.track(countBatches(end - sum.End()))
	defer stop()
	return montecarlo.Batches[*montecarlo.Tally]{
		First: sum.End(), End: end, Threads: j.study.Settings.Threads,
		NewWorker: func() func(context.Context, int, int) (*montecarlo.Tally, error) {
			w := j.newWorker()
			observe := j.newObserver(w)
			return func(ctx context.Context, first, count int) (*montecarlo.Tally, error) {
				tally := montecarlo.NewTally(j.layout, count)
				return tally, w.simulate(ctx, first, tally, func(run int) { observe(tally, run) })
			}
		},
		Collect: func(tally *montecarlo.Tally) error {
			sum.Append(tally)
			return grown()
		},
	}.Run(ctx)
}
