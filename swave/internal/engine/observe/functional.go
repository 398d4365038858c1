package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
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

// ofReference is what a worker's meters share. The reference is measured first.
type ofReference struct{ lanes.Row }

func (functional) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	var integrands []*system.Integrand
	for _, run := range s.Runs {
		m := run.System
		f, err := m.Parse("functional", s.Study.Functional.Build, system.OfState)
		if err != nil {
			return nil, err
		}
		atEnd := m.At(f, m.U, m.V, m.Graph.Const(m.T))
		integrands = append(integrands, m.NodalIntegrand(atEnd, m.Space.Shares))
	}
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		integrator := state.Batch.NewIntegrator(integrands[run])
		reference := engine.Shared(w, func() *ofReference { return &ofReference{} })
		return meterOfNumbers(1, func(rows []lanes.Row) {
			integrator.Start()
			integrator.Integrate(&rows[0], state.U(), state.V(), 0)
			if run == 0 {
				reference.Row = rows[0]
			} else {
				rows[0].AddScaled(-1, &reference.Row)
			}
		})
	}, nil
}
