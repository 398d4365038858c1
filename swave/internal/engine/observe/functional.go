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

func (functional) Sums(o engine.Outline, run int) []engine.Sum {
	if !o.Functional.IsSet() {
		return nil
	}
	return numbers(engine.AtEnd(o.Runs[run].Steps), Functional)
}

func (functional) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	atEnd := func(run *engine.Run) (*system.Integrand, error) {
		m := run.System
		f, err := m.Parse("functional", s.Study.Functional.Build, system.OfState)
		if err != nil {
			return nil, err
		}
		return m.NodalIntegrand(m.At(f, m.U, m.V, m.Graph.Const(m.T)), m.Space.Shares), nil
	}
	return prepareIntegrals(s, atEnd, func(own, first float64) float64 { return own - first })
}

// ofFirstRun is what a worker's meters share. That run is measured first.
type ofFirstRun struct{ lanes.Row }

// prepareIntegrals measures an integral in the first run, and in any other its gap to that.
func prepareIntegrals(
	s *engine.Simulation, compile func(*engine.Run) (*system.Integrand, error),
	gap func(own, first float64) float64,
) (_ engine.NewMeter, err error) {
	integrands := make([]*system.Integrand, len(s.Runs))
	for i, run := range s.Runs {
		if integrands[i], err = compile(run); err != nil {
			return nil, err
		}
	}
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		integrator := state.Batch.NewIntegrator(integrands[run])
		first := engine.Shared(w, func() *ofFirstRun { return &ofFirstRun{} })
		return meterOfNumbers(1, func(rows []lanes.Row) {
			value := &rows[0]
			integrator.Start()
			integrator.Integrate(value, state.U(), state.V(), state.Plan.Time(state.Step))
			for lane, own := range value {
				if run == 0 {
					first.Row[lane] = own
				} else {
					value[lane] = gap(own, first.Row[lane])
				}
				// The functional need have a value at T only.
				if state.Step < state.Plan.Steps && !engine.IsMeasurable(value[lane]) {
					value[lane] = 0
				}
			}
		})
	}, nil
}
