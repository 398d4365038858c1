package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// The squared norms of a run less the reference, at each of the run's steps.
// The reference has its own squared norms under these names, at 0 and T.
const (
	SquareU     = "‖u‖²"
	SquareGradU = "‖∇u‖²"
	SquareV     = "‖v‖²"
)

// SquareVDual is the same for v in H⁻¹, and SquareUMax for u in the maximum norm.
const (
	SquareVDual = "‖v‖² in H⁻¹"
	SquareUMax  = "max u²"
)

// Squares lists the first three.
var Squares = [...]string{SquareU, SquareGradU, SquareV}

type strongErrors struct{}

func (strongErrors) Sums(o engine.Outline, run int) []engine.Sum {
	if o.Kind != study.Convergence {
		return nil
	}
	return numbers(timesOfErrors(o, run), Squares[:]...)
}

func timesOfErrors(o engine.Outline, run int) engine.Schedule {
	steps := o.Runs[run].Steps
	if run == 0 {
		return engine.EveryNth(steps, steps)
	}
	return engine.EveryNth(steps, 1)
}

// fieldError takes a run's field less the reference's, on the reference mesh. It leaves the fields
// of the reference itself as they are. The result lasts until the next call.
type fieldError func(run int, field, ofReference []lanes.Row) []lanes.Row

func errorOf(s *engine.Simulation, w *engine.Worker) fieldError {
	return engine.Shared(w, func() fieldError {
		prolong := s.Parents.NewProlongation()
		own, reference := lanes.Field(nil), lanes.Field(nil)
		gaps := lanes.Field(make([]lanes.Row, len(w.Runs[0].U())))
		subtract := lanes.NewCall(lanes.MulAdd, gaps, reference, lanes.Uniform(lanes.Splat(-1)), own)
		return func(run int, field, ofReference []lanes.Row) []lanes.Row {
			if run == 0 {
				return field
			}
			own.Rows = prolong(field, s.Runs[run].Refined)
			reference.Rows = ofReference
			subtract.Run(0, len(ofReference))
			return gaps.Rows
		}
	})
}

func (strongErrors) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		reference := w.Runs[0]
		measured := errorOf(s, w)
		medium := reference.Batch.Medium
		return meterOfNumbers(len(Squares), func(rows []lanes.Row) {
			u := measured(run, state.U(), reference.U())
			medium.SquaredNorm(&rows[0], u)
			medium.SquaredGradient(&rows[1], u)
			medium.SquaredNorm(&rows[2], measured(run, state.V(), reference.V()))
		})
	}, nil
}
