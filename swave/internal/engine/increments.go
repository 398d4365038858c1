package engine

import (
	"context"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// DrawAllModes draws the noise even if no scheme uses it, for a caller who reads the increments.
func (s *Simulation) DrawAllModes() { s.noise.Modes = s.Runs[0].System.Modes() }

// Increments returns those of the run's last step, with a row for each mode.
func (r WorkerRun) Increments(kind brownian.Kind) []lanes.Row { return r.tap.Increments[kind] }

// Increments returns those of a path's study, of each kind, with a row for each step.
// Ŵ is drawn only for a scheme that uses it.
func Increments(s study.Study) (drawn [brownian.Kinds][][]float64, err error) {
	sim, err := New(s, nil)
	if err != nil {
		return drawn, err
	}
	run := sim.Runs[0]
	sim.DrawAllModes()
	const rowOverhead = 3
	values := float64(run.Steps) * float64(len(drawn)) * float64(sim.noise.Modes+rowOverhead)
	if err := CheckRecorded(values); err != nil {
		return drawn, err
	}
	kinds := []brownian.Kind{brownian.Plain, brownian.Weighted}
	if run.Plan.Uses[brownian.SubMesh] {
		kinds = append(kinds, brownian.SubMesh)
	}
	ctx, stop := sim.track(1)
	defer stop()
	path := brownian.NewPath(sim.noise)
	tap := path.Tap(run.Steps, run.Plan.Uses[brownian.SubMesh])
	path.Start(s.Sample, 1)
	for range sim.noise.Steps {
		if ctx.Err() != nil {
			return drawn, ExplainStop(context.Cause(ctx))
		}
		sim.fineSteps.Add(1)
		path.Next()
		for i := 0; i < len(kinds) && tap.Ready; i++ {
			drawn[kinds[i]] = append(drawn[kinds[i]], lanes.Lane(tap.Increments[kinds[i]], 0))
		}
	}
	return drawn, nil
}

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
