package engine

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Time returns, by scheme and level, six timings of the seconds for one sample on one thread.
// They include the run's noise, and leave out its set-up and all observers.
func Time(s study.Study) ([][][]float64, error) {
	all, err := New(s, nil)
	if err != nil {
		return nil, err
	}
	var seconds [][]float64
	for _, run := range all.Runs[1:] {
		alone := &Simulation{Study: all.Study, Runs: []*Run{run}, ledger: all.ledger}
		if err := alone.planNoise(); err != nil {
			return nil, err
		}
		timings, err := alone.Time(6)
		if err != nil {
			return nil, err
		}
		seconds = append(seconds, timings)
	}
	return slices.Collect(slices.Chunk(seconds, len(seconds)/len(s.Studied()))), nil
}

// Time returns that many timings of the seconds for one sample on one thread.
func (s *Simulation) Time(count int) ([]float64, error) {
	const (
		shortestTiming = 3 * time.Millisecond
		// The first batch finishes the solvers' set-up, which spoils a timing shorter than this.
		longTiming = 100 * time.Millisecond
	)
	ctx := cmp.Or(s.Study.Context, context.Background())
	s.factor()
	w := s.newWorker()
	w.path.Compile()
	for _, run := range w.Runs {
		run.Compile()
	}
	m := w.newMeasured(0, min(lanes.Width, s.Study.Samples))
	var seconds []float64
	for isFirst := true; len(seconds) < count; isFirst = false {
		start := time.Now()
		batches := 0
		for ; batches == 0 || time.Since(start) < shortestTiming; batches++ {
			if err := w.integrate(ctx, m, false); err != nil {
				return nil, err
			}
		}
		if took := time.Since(start); !isFirst || took > longTiming {
			seconds = append(seconds, took.Seconds()/float64(batches*lanes.Width))
		}
	}
	return seconds, nil
}
