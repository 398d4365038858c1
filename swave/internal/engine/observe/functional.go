package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Functional names the integral of the study's functional at T. The reference has its own value,
// and any other run its distance from that.
const Functional = "functional"

type functional struct{}

func init() { register(6, functional{}) }

func (functional) Sums(o engine.Outline, run int) []engine.Sum {
	if !o.Functional.IsSet() {
		return nil
	}
	return numbers(engine.AtEnd(o.Runs[run].Steps), Functional)
}

// integrals is what a worker's meters share. The reference is measured first.
type integrals struct {
	byBatch     map[*system.Batch]func(u, v []lanes.Row) lanes.Row
	ofReference lanes.Row
}

func newIntegrals() *integrals {
	return &integrals{byBatch: map[*system.Batch]func(u, v []lanes.Row) lanes.Row{}}
}

func (functional) Prepare(s *engine.Simulation) (_ engine.NewMeter, err error) {
	integrands := map[*system.System]*program.Plan{}
	formula := s.Study.Functional.Build
	for _, run := range s.Runs {
		integrands[run.System], err = run.System.CompileIntegrand("functional", formula)
		if err != nil {
			return nil, err
		}
	}
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		shared := engine.Shared(w, newIntegrals)
		if shared.byBatch[state.Batch] == nil {
			m := state.Batch.System
			shared.byBatch[state.Batch] = state.Batch.NewIntegral(integrands[m], m.Space.Shares)
		}
		return meterOfNumbers(1, func(rows []lanes.Row) {
			rows[0] = shared.byBatch[state.Batch](state.U(), state.V())
			if run == 0 {
				shared.ofReference = rows[0]
			} else {
				rows[0].AddScaled(-1, &shared.ofReference)
			}
		})
	}, nil
}
