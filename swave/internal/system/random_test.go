package system

import (
	"testing"

	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

func TestEachLevelHasItsOwnRandomVariables(t *testing.T) {
	seen := map[float64]bool{}
	for level := range brownian.Level(3) {
		value := lanes.Uniform(lanes.Row{})
		b := &Batch{
			System:    &System{Variables: &Variables{Random: map[string]Law{"c": {Scale: 1}}}},
			Level:     level,
			generator: lanes.NewGenerator(1, 1),
			random:    map[string]*lanes.Operand{"c": value},
		}
		b.draw(0, lanes.Width)
		for _, x := range value.Rows[0] {
			seen[x] = true
		}
	}
	if len(seen) != 3*lanes.Width {
		t.Errorf("three levels of %d samples have %d distinct values", lanes.Width, len(seen))
	}
}
