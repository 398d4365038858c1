package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// timesOfCorrection is about how many times a correction is measured at.
const timesOfCorrection = 32

// Term measures a term of an expectation, under the name Functional: the integral in the first
// run, and by how much that exceeds the integral in the second. It is in no other study.
type Term struct{}

// Sums implements engine.Observer. A base is measured at T only.
func (Term) Sums(o engine.Outline, run int) []engine.Sum {
	steps := o.Runs[run].Steps
	if len(o.Runs) == 1 {
		return numbers(engine.AtEnd(steps), Functional)
	}
	coarse := o.Runs[1].Steps
	every := max(1, coarse/timesOfCorrection) * (steps / coarse)
	return numbers(engine.EveryNth(steps, every), Functional)
}

// FunctionalOf compiles the study's functional for a run.
func FunctionalOf(s *engine.Simulation, run *engine.Run) (*system.Integrand, error) {
	return integrandOf(run.System.NewIntegrandCompiler(), "functional", s.Study.Functional)
}

// Prepare implements engine.Observer.
func (Term) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	var integrands []*system.Integrand
	for _, run := range s.Runs {
		integrand, err := FunctionalOf(s, run)
		if err != nil {
			return nil, err
		}
		integrands = append(integrands, integrand)
	}
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		integrator := state.Batch.NewIntegrator(integrands[run])
		fine := engine.Shared(w, func() *ofReference { return &ofReference{} })
		return meterOfNumbers(1, func(rows []lanes.Row) {
			value := &rows[0]
			integrator.Start()
			integrator.Integrate(value, state.U(), state.V(), state.Plan.Time(state.Step))
			if run == 0 {
				fine.Row = *value
			}
			for lane := range value {
				if run > 0 {
					value[lane] = fine.Row[lane] - value[lane]
				}
				// The functional need have a value at T only.
				if state.Step < state.Plan.Steps && !engine.IsMeasurable(value[lane]) {
					value[lane] = 0
				}
			}
		})
	}, nil
}
