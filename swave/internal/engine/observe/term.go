package observe

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/problem"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Gap names the largest distance between the integrals of a correction's two runs, over time.
const Gap = "gap"

// gapTimes is about how many times the gap looks at.
const gapTimes = 32

// Term measures a term of an expectation, under the name Functional: the integral at T in the
// first run, and by how much that exceeds the integral in the second. It is in no other study.
type Term struct{}

// Sums implements engine.Observer.
func (Term) Sums(o engine.Outline, run int) []engine.Sum {
	sums := numbers(engine.AtEnd(o.Runs[run].Steps), Functional, Gap)[:1+run]
	sums[0].Running = len(o.Runs) > 1
	return sums
}

// Prepare implements engine.Observer.
func (Term) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	var integrands []*model.Integrand
	f := s.Study.Functional
	for _, run := range s.Runs {
		compile := run.Model.NewIntegrandCompiler()
		integrand, err := compile("functional", f.Build, f.Text != problem.GoCode)
		if err != nil {
			return nil, err
		}
		integrands = append(integrands, integrand)
	}
	coarsest := s.Runs[len(s.Runs)-1].Steps
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		m := termMeter{
			state: state, integrator: state.Batch.NewIntegrator(integrands[run]),
			every: max(1, coarsest/gapTimes) * (state.Plan.Steps / coarsest),
			fine:  engine.Shared(w, func() *fineIntegral { return &fineIntegral{} }),
		}
		if run == 0 {
			return meterOfNumbers(1, m.measureFine)
		}
		return meterOfNumbers(2, m.measureCoarse)
	}, nil
}

type termMeter struct {
	state      engine.WorkerRun
	integrator *model.Integrator
	// Every so many steps, both runs are at one time.
	every int
	fine  *fineIntegral
}

// fineIntegral is what a worker's meters share. The first run is measured first.
type fineIntegral struct{ lanes.Row }

// integrate reports whether the time is one to look at, and then sets the integral.
func (m termMeter) integrate(integral *lanes.Row) bool {
	step := m.state.Step
	if step == 0 || step%m.every != 0 && step != m.state.Plan.Steps {
		return false
	}
	m.integrator.Start()
	m.integrator.Integrate(integral, m.state.U(), m.state.V(), m.state.Plan.Time(step))
	return true
}

func (m termMeter) measureFine(rows []lanes.Row) {
	if m.integrate(&rows[0]) {
		m.fine.Row = rows[0]
	}
}

func (m termMeter) measureCoarse(rows []lanes.Row) {
	correction := &rows[0]
	gap := &rows[1]
	if m.state.Step == 0 {
		*gap = lanes.Row{}
	}
	if !m.integrate(correction) {
		return
	}
	for lane, coarse := range correction {
		correction[lane] = m.fine.Row[lane] - coarse
		// The functional need have a value at T only.
		if engine.IsMeasurable(correction[lane]) {
			gap[lane] = max(gap[lane], math.Abs(correction[lane]))
		}
	}
}
