package system

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Batch is a system with the samples that one worker has in its lanes.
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
	fills       []noise.Fill
}

// NewBatch allocates a worker's batch.
func (m *System) NewBatch(seed uint64) *Batch {
	b := &Batch{
		System:    m,
		Medium:    m.Space.NewMedium(),
		generator: lanes.NewGenerator(seed, 1),
		random:    map[string]*lanes.Operand{},
		fills:     make([]noise.Fill, len(m.Diffusion)),
	}
	b.Medium.Lifted = m.Lifting != nil
	for name := range m.Random {
		b.random[name] = lanes.Uniform(lanes.Row{})
	}
	if m.RandomMedium {
		b.coefficient = b.newCoefficientMachine()
	}
	b.initial = m.initialPlan.NewMachine(m.Space.Nodes(), b.Operand, nil)
	return b
}

// NewSpecimen returns a batch of the first count samples of seed 0, without their random medium.
func (m *System) NewSpecimen(count int) *Batch {
	b := m.NewBatch(0)
	b.draw(0, count)
	b.initial.Prepare()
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

// Fill returns the worker's one way to compute the W of a term.
func (b *Batch) Fill(term int) noise.Fill {
	if b.fills[term] == nil {
		b.fills[term] = b.System.Diffusion[term].Noise.NewFill(b.Medium)
	}
	return b.fills[term]
}

// Evaluate computes a formula at the nodes for one lane, in the state u, v at time t.
func (b *Batch) Evaluate(f *expr.Node, lane int, u, v []float64, t float64) []float64 {
	return b.EvaluateAt(f, b.System.Mesh.Points, lane, u, v, t)
}

// EvaluateAt is Evaluate at other points. u, v and t have a value for each, or one for all.
func (b *Batch) EvaluateAt(
	f *expr.Node, points []mesh.Point, lane int, u, v []float64, t ...float64,
) []float64 {
	m := b.System
	values := map[*expr.Node][]float64{m.U: u, m.V: v, m.Time: t}
	f.Contains(func(n *expr.Node) bool {
		if m.IsRandomVariable(n) {
			values[n] = b.random[n.Name].Rows[0][lane : lane+1]
		}
		return false
	})
	return m.Evaluate(f, points, values)
}
