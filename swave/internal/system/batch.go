package system

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Batch is a model with the samples that one worker has in its lanes.
type Batch struct {
	System *System
	Medium *fem.Medium
	// Level says for which level Select draws the random variables.
	Level brownian.Level

	initial *program.Machine
	// coefficient is nil unless the medium is random.
	coefficient *program.Machine
	generator   *lanes.Generator
	random      map[string]*lanes.Operand
	fill        Fill
}

// NewBatch allocates a worker's batch.
func (m *System) NewBatch(seed uint64) *Batch {
	b := &Batch{
		System:    m,
		Medium:    m.Space.NewMedium(),
		generator: lanes.NewGenerator(seed, 1),
		random:    map[string]*lanes.Operand{},
	}
	b.Medium.Driven = m.Drive != nil
	for name := range m.Spec.Random {
		b.random[name] = lanes.Uniform(lanes.Row{})
	}
	if m.RandomMedium {
		b.coefficient = b.newCoefficientMachine()
	}
	b.initial = m.initialPlan.NewMachine(m.Space.Nodes(), b.Operand, nil)
	return b
}

// Select puts count samples from first on in the lanes.
func (b *Batch) Select(first, count int) error {
	b.draw(first, count)
	b.initial.Prepare()
	if b.coefficient != nil {
		return b.assemble(first, count)
	}
	return nil
}

// Operand returns the values of a variable that does not change with time, and nil for any other.
func (b *Batch) Operand(variable *expr.Node) *lanes.Operand {
	if field := b.System.fields[variable]; field != nil {
		return field()
	}
	return b.random[variable.Name]
}

// Fill returns the worker's one way to compute W.
func (b *Batch) Fill() Fill {
	if b.fill == nil {
		b.fill = b.System.Noise.NewFill(b.Medium)
	}
	return b.fill
}

// InitialData writes u₀ and v₀.
func (b *Batch) InitialData(u, v []lanes.Row) {
	for i, field := range [][]lanes.Row{u, v} {
		b.initial.Output(i).CopyTo(field)
		b.Medium.Unknowns.Constrain(field)
	}
}

// Evaluate computes a formula at the nodes for one lane, in the state u, v at time t.
func (b *Batch) Evaluate(f *expr.Node, lane int, u, v []float64, t float64) []float64 {
	return b.evaluateAt(f, b.System.Spec.Mesh.Points, lane, u, v, t)
}

func (b *Batch) evaluateAt(
	f *expr.Node, points []mesh.Point, lane int, u, v []float64, t float64,
) []float64 {
	m := b.System
	values := map[*expr.Node][]float64{m.U: u, m.V: v, m.Time: {t}}
	f.Contains(func(n *expr.Node) bool {
		if m.isRandom(n) {
			values[n] = b.random[n.Name].Rows[0][lane : lane+1]
		}
		return false
	})
	return m.evaluate(f, points, values)
}
