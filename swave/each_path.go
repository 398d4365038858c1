package swave

import (
	"context"
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// EachPath computes settings.Samples paths on all cores and hands them to visit, one at a time and in order.
// They are the paths behind EnergyTrace with the same settings. It stops at the first that turns non-finite.
func EachPath(problem Problem, scheme Scheme, settings Settings, visit func(*Path)) error {
	return fault.Guard(func() error {
		study := Study{energyStudy, problem, scheme, settings}
		if err := study.check(); err != nil {
			return err
		}
		study.Settings.Fields, study.Settings.Probes = false, nil
		s, times, err := singleRun(study.frozen(), 2*lanes.Width, nil)
		if err != nil {
			return err
		}
		s.idle = slices.Concat(s.idle,
			settings.idleInHelper("EachPath stores nothing", "Out", "CacheKey"),
			settings.idleInHelper("a path holds u and v at all nodes, and no moments", "Fields", "Probes"))
		settings, geometry := s.study.Settings, geometryOf(s.runs[0].Model.Spec.Mesh)
		s.study.Kind = pathStudy
		s.factor()
		ctx, stop := s.track(countBatches(settings.Samples))
		defer stop()
		return montecarlo.Batches[[]*Path]{
			End: settings.Samples, Threads: settings.Threads,
			NewWorker: func() func(context.Context, int, int) ([]*Path, error) {
				w := s.newWorker()
				return func(ctx context.Context, first, count int) ([]*Path, error) { return w.paths(ctx, times, first, count) }
			},
			Collect: func(paths []*Path) error {
				for _, path := range paths {
					if err := path.Err(); err != nil {
						return err
					}
					path.Geometry = geometry
					path.Study.Problem.Parameters = maps.Clone(s.study.Problem.Parameters)
					visit(path)
				}
				return nil
			},
		}.Run(ctx)
	})
}
