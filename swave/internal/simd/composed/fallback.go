package composed

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// rowsPerProbe is how many rows one vector call clears of suspicion.
const rowsPerProbe = 6

// fallback gives the scalar function to the lanes that a guard has marked with NaN.
type fallback struct {
	scalar func(x, y float64) float64
	// Samples and steps repeat a point, above all u = v = 0 on the boundary.
	x, y  uint64
	value float64
}

// withFallback runs a call of Outside, and fills the lanes that it rejects.
func withFallback(
	guard lanes.Call, scalar func(x, y float64) float64, x, y *lanes.Operand,
) func(first, count int) {
	f := &fallback{scalar: scalar, value: scalar(0, 0)}
	out := guard.Out[0]
	tile := lanes.Field(nil)
	probe := lanes.Call{
		Op:  lanes.Outside,
		Out: [2]*lanes.Operand{lanes.Scratch(make([]lanes.Row, rowsPerProbe))},
		In:  [5]*lanes.Operand{tile, number(0), number(0)},
	}
	return func(first, count int) {
		if !guard.Run(first, count) {
			return
		}
		tile.Rows = out.Tile(first, count)
		for start := 0; start < count; start += rowsPerProbe {
			end := min(start+rowsPerProbe, count)
			if !probe.Run(start, end-start) {
				continue
			}
			for i := start; i < end; i++ {
				f.fill(&tile.Rows[i], x.At(first, i), y.At(first, i))
			}
		}
	}
}

func (f *fallback) fill(values, x, y *lanes.Row) {
	for lane := range values {
		if !math.IsNaN(values[lane]) {
			continue
		}
		if math.Float64bits(x[lane]) != f.x || math.Float64bits(y[lane]) != f.y {
			f.x = math.Float64bits(x[lane])
			f.y = math.Float64bits(y[lane])
			f.value = f.scalar(x[lane], y[lane])
		}
		values[lane] = f.value
	}
}
