package engine

import (
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// FirstIncrement returns ΔW at the nodes, over the first step of a path's study.
func (s *Simulation) FirstIncrement() []float64 {
	run := s.Runs[0]
	s.DrawAllModes()
	path := brownian.NewPath(s.noise)
	tap := path.Tap(run.Steps, false)
	path.Start(s.Study.Sample, 1)
	for !tap.Ready {
		path.Next()
	}
	return run.System.NoiseField(lanes.Lane(tap.Increments[brownian.Plain], 0))
}
