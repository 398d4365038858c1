package brownian

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// normalsOf returns ΔW for steps of size 1, in all lanes.
func normalsOf(level Level, steps int) (normals []float64) {
	path := NewPath(Spec{Seed: 7, Level: level, Modes: 1, Steps: steps, T: float64(steps)})
	tap := path.Tap(steps, false)
	path.Start(0, lanes.Width)
	for range steps {
		path.Next()
		normals = append(normals, tap.Increments[Plain][0][:]...)
	}
	return normals
}

// Stored results and checkpoints rest on these counters.
func TestLevelZeroKeepsTheReleasedCounters(t *testing.T) {
	generator := lanes.NewGenerator(7, 1)
	generator.Select(0, lanes.Width)
	var xi, eta [1]lanes.Row
	generator.Normals(xi[:], eta[:], []lanes.Counter{{Step: 2, Index: 0, Stream: 0}})
	if got := normalsOf(0, 3)[2*lanes.Width:]; !slices.Equal(got, xi[0][:]) {
		t.Errorf("the third step has %v, want %v", got, xi[0])
	}
	if got := Level(0).VariableStream(); got != 1 {
		t.Errorf("random variables have the stream %d", got)
	}
}

func TestLevelsAreIndependent(t *testing.T) {
	const steps = 1000
	bound := 4 / math.Sqrt(steps*lanes.Width)
	levels := []Level{0, 1, 2, 256, math.MaxUint16}
	streams := map[uint32]bool{}
	for i, level := range levels {
		streams[level.pathStream()] = true
		streams[level.VariableStream()] = true
		for _, other := range levels[:i] {
			correlation := stat.Correlation(normalsOf(level, steps), normalsOf(other, steps), nil)
			if !(math.Abs(correlation) < bound) {
				t.Errorf("levels %d and %d have the correlation %v", other, level, correlation)
			}
		}
	}
	if len(streams) != 2*len(levels) {
		t.Errorf("the levels share streams: %v", streams)
	}
}
