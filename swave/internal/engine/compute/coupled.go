package compute

import (
	"errors"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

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
