package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// The parts of the energy: ½vᵀMv, ½(a∇u, ∇u), ∫ V dx if there is a potential, and their sum.
const (
	Kinetic   = "kinetic"
	Elastic   = "elastic"
	Potential = "potential"
	Total     = "total"
)

// The places of those among an observer's sums.
const (
	kineticAt = iota
	elasticAt
	totalAt
	potentialAt
)

type energy struct{}

func (energy) Sums(o engine.Outline, run int) []engine.Sum {
	if o.Kind != study.Energy && o.Kind != study.Path {
		return nil
	}
	sums := numbers(o.Recorded(run), Kinetic, Elastic, Total)
	sums[totalAt].Listed = o.KeepValues
	if o.Equation.Potential.IsSet() {
		sums = append(sums, numbers(o.Recorded(run), Potential)...)
		sums[potentialAt].MustBeFinite = true
	}
	for i := range sums {
		sums[i].Kept = o.Kind == study.Path
	}
	return sums
}

func (energy) Prepare(s *engine.Simulation) (engine.NewMeter, error) { return prepareEnergy(s), nil }

func prepareEnergy(s *engine.Simulation) engine.NewMeter {
	var density *system.Integrand
	count := potentialAt
	if m := s.Runs[0].System; m.Potential != nil {
		density = m.NodalIntegrand(m.Potential, m.Space.Weights)
		count++
	}
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		if density == nil {
			return meterOfNumbers(count, func(rows []lanes.Row) { measureWave(rows, state) })
		}
		integrator := state.Batch.NewIntegrator(density)
		return meterOfNumbers(count, func(rows []lanes.Row) {
			measureWave(rows, state)
			integrator.Start()
			integrator.Integrate(&rows[potentialAt], state.U(), state.V(), 0)
			rows[totalAt].AddScaled(1, &rows[potentialAt])
		})
	}
}

// measureWave measures the energy without the potential.
func measureWave(rows []lanes.Row, state engine.WorkerRun) {
	kinetic := &rows[kineticAt]
	elastic := &rows[elasticAt]
	state.Batch.Medium.Square(kinetic, state.Batch.System.Operators.Kinetic, state.V())
	state.Batch.Medium.SquaredGradient(elastic, state.U())
	for lane := range kinetic {
		kinetic[lane] /= 2
		elastic[lane] /= 2
		rows[totalAt][lane] = kinetic[lane] + elastic[lane]
	}
}
