package swave

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Work is a convergence study with the cost of each of its runs.
type Work struct {
	Convergence
	// Seconds[i][j] is the time for one sample of scheme All()[i] at its level j, with its noise and without its set-up.
	// Each is the median of six timings on one thread. Their range is a 97 % interval for it.
	Seconds [][]Estimate `json:"seconds"`
}

// WorkPrecision runs a ConvergenceStudy, usually with schemes to Compare, and times each scheme at each level.
func WorkPrecision(problem Problem, scheme Scheme, settings Settings) (*Work, error) {
	study, err := ConvergenceStudy(problem, scheme, settings)
	if err != nil {
		return nil, err
	}
	work := &Work{Convergence: *study, Seconds: make([][]Estimate, len(study.All()))}
	err = fault.Guard(func() error {
		c, err := newConvergence(Study{convergenceStudy, problem, scheme, settings}.frozen())
		for i := 0; err == nil && i < len(work.Seconds); i++ {
			for _, run := range c.levelsOf(i, func(int) bool { return true }) {
				seconds, err := timeRun(&simulation{study: c.study, runs: c.runs[run : run+1]})
				if err != nil {
					return err
				}
				work.Seconds[i] = append(work.Seconds[i], seconds)
			}
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if settings.Out != "" {
		err = saveResult(work, settings.Out)
	}
	return work, err
}

func timeRun(s *simulation) (Estimate, error) {
	if err := s.ready(1); err != nil {
		return Estimate{}, err
	}
	s.factor()
	w, ctx := s.newWorker(), cmp.Or(s.study.Settings.Context, context.Background())
	seconds := make([]float64, 6)
	for i := range seconds {
		start, samples := time.Now(), 0
		for ; samples == 0 || time.Since(start) < 3*time.Millisecond; samples += lanes.Width {
			if err := w.walk(ctx, 0, min(lanes.Width, s.study.Settings.Samples), false, func(int) {}); err != nil {
				return Estimate{}, err
			}
		}
		seconds[i] = time.Since(start).Seconds() / float64(samples)
	}
	slices.Sort(seconds)
	return Estimate{Value: (seconds[2] + seconds[3]) / 2, Low: seconds[0], High: seconds[5]}, nil
}

// Table lists the error of u beside its cost.
func (w *Work) Table() Table {
	table := Table{Title: "Work against precision", Columns: []string{"scheme", "step", "error u", "seconds a sample"}}
	for i, rates := range w.All() {
		for level, step := range rates.Steps {
			table.Add(rates.Scheme, stepCell(step), rates.U.Errors[level], w.Seconds[i][level])
		}
	}
	return table
}

func (w *Work) String() string { return w.report(w.Table()) }
