package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// furtherNorms measures SquareVDual and SquareUMax, at the times of strongErrors.
type furtherNorms struct{}

func furtherNames(s study.Study) []string {
	if s.AllNorms {
		return []string{SquareVDual, SquareUMax}
	}
	return []string{SquareVDual}
}

func (furtherNorms) Sums(o engine.Outline, run int) []engine.Sum {
	if o.Kind != study.Convergence || !o.MeasuresDual() {
		return nil
	}
	return numbers(timesOfErrors(o, run), furtherNames(o.Study)...)
}

func (furtherNorms) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	space := s.Runs[0].System.FixedSpace()
	if err := fem.CheckInverse(space); err != nil {
		return nil, err
	}
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		reference := w.Runs[0]
		measured := errorOf(s, w)
		inverse := engine.Shared(w, func() *fem.Inverse { return fem.NewInverse(space) })
		return meterOfNumbers(len(furtherNames(s.Study)), func(rows []lanes.Row) {
			inverse.SquaredDualNorm(&rows[0], measured(run, state.V(), reference.V()))
			if s.Study.AllNorms {
				rows[1] = largestSquare(measured(run, state.U(), reference.U()))
			}
		})
	}, nil
}

// largestSquare needs the nodes only, as a P1 function has its extremes there.
func largestSquare(field []lanes.Row) (largest lanes.Row) {
	for node := range field {
		for lane, value := range &field[node] {
			largest[lane] = max(largest[lane], value*value)
		}
	}
	return largest
}
