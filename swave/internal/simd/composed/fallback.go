package composed

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// guard says that a recipe's result holds in the lanes where test is in the range.
type guard struct {
	test   value
	inside *lanes.Range
}

// fallback gives the scalar function to the lanes that a guard rejects.
type fallback struct {
	scalar func(x, y float64) float64
	// Samples and steps repeat a point, above all u = v = 0 on the boundary.
	x, y  uint64
	value float64
}

// withFallback returns the step that fills the rejected lanes of out.
func (g guard) withFallback(
	scalar func(x, y float64) float64, out, x, y *lanes.Operand,
) func(first, count int) {
	f := &fallback{scalar: scalar, value: scalar(0, 0)}
	return func(first, count int) {
		for i := range g.inside.RowsOutside(g.test, first, count) {
			values := out.At(first, i)
			xs := x.At(first, i)
			ys := y.At(first, i)
			for lane, test := range g.test.At(first, i) {
				if !g.inside.Has(test) {
					values[lane] = f.at(xs[lane], ys[lane])
				}
			}
		}
	}
}

func (f *fallback) at(x, y float64) float64 {
	if math.Float64bits(x) != f.x || math.Float64bits(y) != f.y {
		f.x = math.Float64bits(x)
		f.y = math.Float64bits(y)
		f.value = f.scalar(x, y)
	}
	return f.value
}
