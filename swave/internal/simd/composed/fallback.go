package composed

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Guard says that a vector result holds in the lanes where Test is Inside.
type Guard struct {
	Test   *lanes.Operand
	Inside *lanes.Range
}

// NewFallback returns a function of a tile. In each lane that the guard rejects, it evaluates at
// the inputs and gives out the new value, or what settle makes of the two if that is not nil.
//
//go:noinline // an inlined copy of the loop would allocate
func (g Guard) NewFallback(out *lanes.Operand, inputs []*lanes.Operand,
	evaluate func(point []float64) float64, settle func(value, again float64) float64,
) func(first, count int) {
	rows := make([]*lanes.Row, len(inputs))
	// Samples and steps repeat a point, above all u = v = 0 on the boundary.
	point := make([]float64, len(inputs))
	again := evaluate(point)
	return func(first, count int) {
		for i := range g.Inside.RowsOutside(g.Test, first, count) {
			for j, input := range inputs {
				rows[j] = input.At(first, i)
			}
			values := out.At(first, i)
			for lane, test := range g.Test.At(first, i) {
				if g.Inside.Has(test) {
					continue
				}
				if moveTo(point, rows, lane) {
					again = evaluate(point)
				}
				if settle == nil {
					values[lane] = again
				} else {
					values[lane] = settle(values[lane], again)
				}
			}
		}
	}
}

func moveTo(point []float64, rows []*lanes.Row, lane int) (moved bool) {
	for i, row := range rows {
		moved = moved || math.Float64bits(point[i]) != math.Float64bits(row[lane])
		point[i] = row[lane]
	}
	return moved
}
