package observe

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/base/lists"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Observable names the sum of one integral of the setting Observe.
func Observable(name string) string { return fmt.Sprintf("observable %q", name) }

// Negative names the share of samples in which an observable is below zero.
func Negative(name string) string { return "negative " + Observable(name) }

type observables struct{}

// Sums has the integrals, and then their signs unless each sample is kept.
func (observables) Sums(o engine.Outline, run int) (sums []engine.Sum) {
	var signs []string
	for _, name := range o.Observables() {
		sum := engine.Sum{Name: Observable(name), When: o.Recorded(run), Width: 1}
		sum.MustBeFinite = true
		sum.Kept = o.Kind == study.Path
		sum.Listed = o.KeepValues
		sums = append(sums, sum)
		if !sum.Kept {
			signs = append(signs, Negative(name))
		}
	}
	return append(sums, numbers(o.Recorded(run), signs...)...)
}

func (observables) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	var integrands []*system.Integrand
	compile := s.Runs[0].System.NewIntegrandCompiler()
	for _, name := range s.Study.Observables() {
		integrand, err := integrandOf(compile, Observable(name), s.Study.Observe[name])
		if err != nil {
			return nil, err
		}
		integrands = append(integrands, integrand)
	}
	hasSigns := s.Study.Kind != study.Path
	count := len(integrands)
	if hasSigns {
		count *= 2
	}
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		integrators := lists.Map(integrands, state.Batch.NewIntegrator)
		return meterOfNumbers(count, func(rows []lanes.Row) {
			for i, integrator := range integrators {
				if state.Step == 0 {
					integrator.Start()
				}
				integrator.Integrate(&rows[i], state.U(), state.V(), state.Plan.Time(state.Step))
				if hasSigns {
					markNegative(&rows[len(integrators)+i], &rows[i])
				}
			}
		})
	}, nil
}

func integrandOf(
	compile system.IntegrandCompiler, field string, f problem.Formula,
) (*system.Integrand, error) {
	// A Go function does not tell what it reads, and the gradient would multiply its calls.
	return compile(field, f.Build, f.Text != problem.GoCode)
}

func markNegative(marks, values *lanes.Row) {
	*marks = lanes.Row{}
	for lane, x := range values {
		if x < 0 {
			marks[lane] = 1
		}
	}
}
