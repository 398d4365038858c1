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

// withFallback returns the step that gives the scalar function to the lanes that the guard rejects.
func (g guard) withFallback(
	scalar func(x, y float64) float64, out, x, y *lanes.Operand,
) func(first, count int) {
	// Samples and steps repeat a point, above all u = v = 0 on the boundary.
	var lastX, lastY uint64
	value := scalar(0, 0)
	return func(first, count int) {
		for i := range g.inside.RowsOutside(g.test, first, count) {
			values := out.At(first, i)
			xs := x.At(first, i)
			ys := y.At(first, i)
			for lane, test := range g.test.At(first, i) {
				if g.inside.Has(test) {
					continue
				}
				bitsX, bitsY := math.Float64bits(xs[lane]), math.Float64bits(ys[lane])
				if bitsX != lastX || bitsY != lastY {
					lastX, lastY = bitsX, bitsY
					value = scalar(xs[lane], ys[lane])
				}
				values[lane] = value
			}
		}
	}
}
