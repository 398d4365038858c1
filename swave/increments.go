package swave

import (
	"context"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Increments are integrals of Brownian motions over steps, with a row for each step and a column for each mode.
type Increments struct {
	// DW is ΔW and WTilde is ∫ (s − tₙ) dW(s). WHat is the paper's sum for that, or nil.
	DW, WTilde, WHat [][]float64
	// Notes names the settings that had no effect.
	Notes []Note `json:",omitempty"`
}

// DrawIncrements returns the increments that RunScheme draws for the same problem, scheme and settings.
func DrawIncrements(problem Problem, scheme Scheme, settings Settings) (drawn Increments, err error) {
	err = fault.Guard(func() error {
		study := Study{pathStudy, problem, scheme, settings}
		if err := study.check(); err != nil {
			return err
		}
		study.Settings.Every = math.MaxInt // no field is recorded
		s, times, err := singleRun(study.frozen(), 0, nil)
		if err != nil {
			return err
		}
		s.noise.Modes = s.runs[0].Model.ModeCount
		if err := checkRecorded(float64(times.steps) * 3 * float64(s.noise.Modes+3)); err != nil {
			return err
		}
		subMesh, path := s.runs[0].Uses[noise.SubMesh], noise.NewPath(s.noise)
		tap := path.Tap(times.steps, subMesh)
		drawn.Notes = slices.Concat(s.idle,
			settings.idleInHelper("there is a row for every step", "Every"),
			settings.idleInHelper("DrawIncrements stores nothing", "Out", "CacheKey"))
		ctx, stop := s.track(1)
		defer stop()
		path.Start(settings.Sample, 1)
		for range s.noise.Steps {
			if s.fineSteps.Add(1); ctx.Err() != nil {
				return explainStop(context.Cause(ctx))
			}
			if path.Next(); !tap.Ready {
				continue
			}
			drawn.DW, drawn.WTilde = append(drawn.DW, lanes.Lane(tap.Increments[noise.Plain], 0)), append(drawn.WTilde, lanes.Lane(tap.Increments[noise.Weighted], 0))
			if subMesh {
				drawn.WHat = append(drawn.WHat, lanes.Lane(tap.Increments[noise.SubMesh], 0))
			}
		}
		return nil
	})
	return drawn, err
}
