package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// The state at all nodes.
const (
	U = "u"
	V = "v"
)

type fields struct{}

func (fields) Sums(o engine.Outline, run int) []engine.Sum {
	isPath := o.Kind == study.Path
	if !o.Fields && !isPath {
		return nil
	}
	return []engine.Sum{
		{Name: U, When: o.Recorded(run), Width: o.Nodes, Kept: isPath},
		{Name: V, When: o.Recorded(run), Width: o.Nodes, Kept: isPath},
	}
}

func (fields) Prepare(*engine.Simulation) (engine.NewMeter, error) { return newFieldMeter, nil }

func newFieldMeter(w *engine.Worker, run int) engine.Meter {
	return func(values [][]lanes.Row) {
		values[0] = w.Runs[run].U()
		values[1] = w.Runs[run].V()
	}
}
