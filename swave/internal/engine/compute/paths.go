package compute

import (
	"errors"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
)

// EachPath checks an energy study, and hands each of its samples to visit as a path.
func EachPath(s study.Study, visit func(*engine.Outcome) error) error {
	if err := s.Check(); err != nil {
		return err
	}
	s.Ignore("EachPath stores nothing", "Out", "CacheKey")
	s.Ignore("a path holds u and v at all nodes, and no moments", "Fields", "Probes", "Balance")
	s.Ignore("each path holds its own values", "KeepValues")
	s.Kind = study.Path
	sim, err := Prepare(s.Frozen())
	if err != nil {
		return err
	}
	return sim.EachSample(visit)
}

// Increments checks a path's study, marks the settings that it ignores, and draws its increments.
func Increments(s *study.Study) (drawn [brownian.Kinds][][]float64, err error) {
	if err := s.Check(); err != nil {
		return drawn, err
	}
	s.Ignore("there is a row for every step", "Every")
	s.Ignore("DrawIncrements runs no scheme", "Observe")
	s.Ignore("DrawIncrements stores nothing", "Out", "CacheKey")
	return engine.Increments(s.Frozen())
}

// EachCoupled checks a convergence study in time, and hands each of its samples to visit.
func EachCoupled(s study.Study, visit func(*engine.Outcome) error) error {
	if err := s.Check(); err != nil {
		return err
	}
	if s.Refinements > 0 {
		return errors.New("coupled runs share one mesh; remove Refinements, and give Steps")
	}
	if s.Noise.Replays() && len(s.Noise.Weighted) == 0 {
		return errors.New("coupled runs report W̃, and the replayed path has none; give it too")
	}
	s.Ignore("EachCoupled stores nothing", "Out", "CacheKey")
	s.Ignore("EachCoupled measures no errors", "Functional", "AllNorms")
	sim, err := engine.New(s.Frozen(), []engine.Observer{observe.Coupled{}})
	if err != nil {
		return err
	}
	sim.DrawAllModes()
	return sim.EachSample(visit)
}
