package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// paths keeps each sample's own fields and energies.
type paths struct{}

func init() { register(4, paths{}) }

func (paths) Sums(o engine.Outline, run int) []engine.Sum {
	if o.Kind != study.Path {
		return nil
	}
	sums := append(fieldSums(o, run), energySums(o, run)...)
	for i := range sums {
		sums[i].Kept = true
	}
	return sums
}

func (paths) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	newEnergyMeter := prepareEnergy(s)
	return func(w *engine.Worker, run int) engine.Meter {
		measureFields := newFieldMeter(w, run)
		measureEnergy := newEnergyMeter(w, run)
		return func(values [][]lanes.Row) {
			measureFields(values)
			measureEnergy(values[2:])
		}
	}, nil
}
