package noise

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Limits on the noise.
const (
	MaxModes      = 10_000
	MaxModeValues = 500_000_000 // nodes times modes, in a table
	// Sines need no table, but each is computed once at every node.
	maxSineValues = 2_000_000_000
)

// CheckModes refuses the modes that are too many even if they turn out to be sines.
func CheckModes(modes int, nodes float64) error {
	if modes <= fewSines {
		return checkTable(modes, nodes)
	}
	return checkValues(modes, nodes, maxSineValues)
}

// checkTable refuses a table of modes before it is made.
func checkTable(modes int, nodes float64) error {
	return cmp.Or(checkValues(modes, nodes, MaxModeValues), memory.Check(8*float64(modes)*nodes))
}

func checkValues(modes int, nodes, limit float64) error {
	if float64(modes)*nodes > limit {
		return fmt.Errorf("the noise has %d modes on %.0f nodes, and the limit is %.0f values "+
			"in all; use fewer modes", modes, nodes, limit)
	}
	return nil
}

// table is a Noise that stores the value of each mode at each node.
type table struct {
	space        *fem.Space
	nodes, modes int
	structure    Structure
}

func newTable(space *fem.Space, modes int, structure Structure) *table {
	structure.Table = make([]float64, space.Nodes()*modes)
	return &table{space, space.Nodes(), modes, structure}
}

func (t *table) Modes() int           { return t.modes }
func (t *table) Structure() Structure { return t.structure }

func (t *table) NewFill(*fem.Medium) Fill {
	return func(field, increments []lanes.Row) { lanes.Combine(field, t.structure.Table, increments) }
}

func (t *table) Field(increments []float64) []float64 {
	field := make([]float64, t.nodes)
	for node := range field {
		field[node] = floats.Dot(t.row(node), increments)
	}
	return field
}

func (t *table) Variance() []float64 {
	q := make([]float64, t.nodes)
	for node := range q {
		for _, value := range t.row(node) {
			q[node] += value * value
		}
	}
	return q
}

func (t *table) Size() float64 { return math.Sqrt(floats.Max(t.Variance())) }

func (t *table) Bytes() (shared, each float64) { return 8 * float64(len(t.structure.Table)), 0 }

func (t *table) row(node int) []float64 { return t.structure.Table[node*t.modes:][:t.modes] }

func (t *table) setMode(j int, values []float64) {
	for node, value := range values {
		t.row(node)[j] = value
	}
}

func (t *table) mode(j int) []float64 {
	values := make([]float64, t.nodes)
	for node := range values {
		values[node] = t.row(node)[j]
	}
	return values
}

// CoupledTo has work to do for a covariance only, whose modes depend on the mesh.
func (t *table) CoupledTo(fine Noise, refinements fem.Refinements) Noise {
	if t.structure.KernelShare == 0 {
		return t
	}
	isProjected := t.structure.Projected > 0 || t.structure.RoughKernel
	return fine.(*table).coarsened(t.space, refinements, isProjected)
}

// coarsened takes the modes to a coarser mesh, by their L² projections or by their values.
func (t *table) coarsened(space *fem.Space, refinements fem.Refinements, project bool) *table {
	coarse := newTable(space, t.modes,
		Structure{KernelShare: t.structure.KernelShare, GivenVariance: t.structure.GivenVariance})
	for j := range t.modes {
		if !project {
			coarse.setMode(j, refinements.Inject(t.mode(j)))
			continue
		}
		load := t.space.Multiply(t.space.Mass, t.mode(j))
		coarse.setMode(j, space.FromLoad(refinements.Restrict(load)))
		coarse.structure.Projected++
	}
	return coarse
}
