package system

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

// ModeTable is a Noise that stores the value of each mode at each node.
type ModeTable struct {
	nodes, modes int
	values       []float64
}

func newModeTable(nodes, modes int) *ModeTable {
	return &ModeTable{nodes: nodes, modes: modes, values: make([]float64, nodes*modes)}
}

// Modes implements Noise.
func (t *ModeTable) Modes() int { return t.modes }

// NewFill implements Noise.
func (t *ModeTable) NewFill(*fem.Medium) Fill {
	return func(field, increments []lanes.Row) { lanes.Combine(field, t.values, increments) }
}

// Field implements Noise.
func (t *ModeTable) Field(increments []float64) []float64 {
	field := make([]float64, t.nodes)
	for node := range field {
		field[node] = floats.Dot(t.row(node), increments)
	}
	return field
}

// Variance implements Noise.
func (t *ModeTable) Variance() []float64 {
	q := make([]float64, t.nodes)
	for node := range q {
		for _, value := range t.row(node) {
			q[node] += value * value
		}
	}
	return q
}

// Size implements Noise.
func (t *ModeTable) Size() float64 { return math.Sqrt(floats.Max(t.Variance())) }

// Bytes implements Noise.
func (t *ModeTable) Bytes() (shared, each float64) { return 8 * float64(len(t.values)), 0 }

// Matrix returns the table, with a row for each node. With it a step can compute W at a few nodes
// at a time, where it is used, which is faster than filling a field.
func (t *ModeTable) Matrix() []float64 { return t.values }

func (t *ModeTable) row(node int) []float64 { return t.values[node*t.modes:][:t.modes] }

func (t *ModeTable) setMode(j int, values []float64) {
	for node, value := range values {
		t.row(node)[j] = value
	}
}

func (t *ModeTable) mode(j int) []float64 {
	values := make([]float64, t.nodes)
	for node := range values {
		values[node] = t.row(node)[j]
	}
	return values
}
