package system

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// SetInitialData gives the system its u₀ and v₀.
func (m *System) SetInitialData(u0, v0 *expr.Node) {
	m.U0, m.V0 = u0, v0
	m.initialPlan = program.Compile([]*expr.Node{u0, v0}, m.Variation)
}

// InitialData writes u₀ and v₀.
func (b *Batch) InitialData(u, v []lanes.Row) {
	for i, field := range [][]lanes.Row{u, v} {
		b.initial.Output(i).CopyTo(field)
		b.Medium.Unknowns.Constrain(field)
	}
}

// InitialValues returns u₀ and v₀ of the first lane as they were given, on the boundary too.
func (b *Batch) InitialValues() (fields [2][]float64) {
	for i := range fields {
		fields[i] = make([]float64, b.Medium.Nodes())
		for node := range fields[i] {
			fields[i][node] = b.initial.Output(i).At(0, node)[0]
		}
	}
	return fields
}

// Start is InitialValues with zeros at the fixed nodes, as the first step sees them.
func (b *Batch) Start() (u, v []float64) {
	fields := b.InitialValues()
	for _, node := range b.Medium.Unknowns.Fixed {
		fields[0][node] = 0
		fields[1][node] = 0
	}
	return fields[0], fields[1]
}

// Examine checks the data of a seed's sample, sets the system's Sizes, and returns a batch that
// has the sample. It must run before any worker does.
func (m *System) Examine(seed uint64, sample int) (*Batch, error) {
	b := m.NewBatch(seed)
	if err := b.Select(sample, 1); err != nil {
		return nil, err
	}
	u, v := b.Start()
	for i, values := range [][]float64{u, v} {
		node := slices.IndexFunc(values, func(x float64) bool { return !(math.Abs(x) <= magnitude.Max) })
		if node >= 0 {
			return nil, fmt.Errorf("%c0 is %g at %s; "+
				"it must be finite at every interior node, in units that keep it below %g",
				"uv"[i], values[node], m.Mesh.Place(m.Mesh.Points[node]), magnitude.Max)
		}
	}
	m.Sizes = b.measureSizes()
	return b, nil
}
