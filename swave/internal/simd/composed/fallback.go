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
	guard
	scalar    func(x, y float64) float64
	out, x, y *lanes.Operand
	// Samples and steps repeat a point, above all u = v = 0 on the boundary.
	lastX, lastY uint64
	value        float64
}

// withFallback returns the step that fills the rejected lanes of out.
func (g guard) withFallback(
	scalar func(x, y float64) float64, out, x, y *lanes.Operand,
) func(first, count int) {
	return (&fallback{guard: g, scalar: scalar, out: out, x: x, y: y, value: scalar(0, 0)}).fill
}

func (f *fallback) fill(first, count int) {
	for i := range f.inside.RowsOutside(f.test, first, count) {
		values := f.out.At(first, i)
		xs := f.x.At(first, i)
		ys := f.y.At(first, i)
		for lane, test := range f.test.At(first, i) {
			if !f.inside.Has(test) {
				values[lane] = f.at(xs[lane], ys[lane])
			}
		}
	}
}

func (f *fallback) at(x, y float64) float64 {
	if math.Float64bits(x) != f.lastX || math.Float64bits(y) != f.lastY {
		f.lastX = math.Float64bits(x)
		f.lastY = math.Float64bits(y)
		f.value = f.scalar(x, y)
	}
	return f.value
}
