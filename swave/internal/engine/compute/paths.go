package compute

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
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
