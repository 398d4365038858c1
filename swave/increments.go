package swave

import (
	"github.com/stochwave/stochwave/swave/internal/lanes"
	"github.com/stochwave/stochwave/swave/internal/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/noise"
)

// Increments are integrals of Brownian motions over steps, with a row for each step and a column for each mode.
type Increments struct {
	// DW is ΔW and WTilde is ∫ (s − tₙ) dW(s). WHat is the paper's sum for that, or nil.
	DW, WTilde, WHat [][]float64
}

// DrawIncrements returns the increments that RunScheme draws for the same problem, scheme and settings.
func DrawIncrements(problem Problem, scheme Scheme, settings Settings) (drawn Increments, err error) {
	err = montecarlo.Guard(func() error {
		study := Study{pathStudy, problem, scheme, settings}
		if err := study.check(); err != nil {
			return err
		}
		s, times, err := singleRun(study, 0, nil)
		if err != nil {
			return err
		}
		s.noise.Modes = s.runs[0].Model.ModeCount
		if err := checkRecorded(float64(times.steps) * 3 * float64(s.noise.Modes+3)); err != nil {
			return err
		}
		subMesh, path := s.runs[0].Uses[noise.SubMesh], noise.NewPath(s.noise)
		tap := path.Tap(times.steps, subMesh)
		path.Start(settings.Sample)
		for range s.noise.Steps {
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
