package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Extend adds the samples up to end to a sum, and calls grown after each batch.
// After an interrupt the sum holds those that were finished.
func (s *Simulation) Extend(sum *montecarlo.Sum, end int, grown func() error) error {
	return s.sample(sum.End(), end, func(m *measured) error {
		sum.Append(m.tally)
		return grown()
	})
}

// EachSample hands the kept values of the study's samples to visit, one at a time and in order.
func (s *Simulation) EachSample(visit func(*Outcome) error) error {
	return s.sample(s.Study.Sample, s.Study.Sample+s.Study.Samples, func(m *measured) error {
		for lane := range m.kept {
			if err := visit(s.outcomeOfSample(m, lane)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *Simulation) sample(first, end int, collect func(*measured) error) error {
	s.Examined = nil
	s.factor()
	s.fineSteps.Store(0)
	ctx, stop := s.track(countBatches(end - first))
	defer stop()
	return montecarlo.Batches[*measured]{
		First: first, End: end, Threads: s.Study.Threads, Collect: collect,
		NewWorker: func() func(context.Context, int, int) (*measured, error) {
			return s.newWorker().simulate
		},
	}.Run(ctx)
}

func countBatches(samples int) int { return (samples + lanes.Width - 1) / lanes.Width }

// track reports progress towards that many batches until stop is called.
// It returns the context to run in.
func (s *Simulation) track(batches int) (ctx context.Context, stop func()) {
	total := float64(batches) * float64(s.noise.Steps)
	share := func() float64 { return float64(s.fineSteps.Load()) / total }
	return progress.Track(s.Study.Context, s.Study.Progress, share)
}

// IsInterrupt reports whether a run ended with its context.
func IsInterrupt(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// ExplainStop adds to an interrupt that it left no result.
func ExplainStop(err error) error {
	if IsInterrupt(err) {
		return fmt.Errorf("the run was stopped before any sample was finished: %w", err)
	}
	return err
}
