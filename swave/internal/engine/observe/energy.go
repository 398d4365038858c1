package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// The parts of the energy: ½‖v‖², ½(a∇u, ∇u) and their sum.
const (
	Kinetic = "kinetic"
	Elastic = "elastic"
	Total   = "total"
)

type energy struct{}

func init() { register(1, energy{}) }

func (energy) Sums(o engine.Outline, run int) []engine.Sum {
	if o.Kind != study.Energy {
		return nil
	}
	return energySums(o, run)
}

func energySums(o engine.Outline, run int) []engine.Sum {
	return numbers(o.Recorded(run), Kinetic, Elastic, Total)
}

func (energy) Prepare(*engine.Simulation) (engine.NewMeter, error) { return newEnergyMeter, nil }

func newEnergyMeter(w *engine.Worker, run int) engine.Meter {
	state := w.Runs[run]
	return meterOfNumbers(3, func(rows []lanes.Row) {
		kinetic, elastic, total := &rows[0], &rows[1], &rows[2]
		state.Batch.Medium.SquaredNorm(kinetic, state.V())
		state.Batch.Medium.SquaredGradient(elastic, state.U())
		for lane := range total {
			kinetic[lane] /= 2
			elastic[lane] /= 2
			total[lane] = kinetic[lane] + elastic[lane]
		}
	})
}
