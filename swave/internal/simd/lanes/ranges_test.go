package lanes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRangesFindTheRowsOutside(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	odd := []float64{
		0, math.Copysign(0, -1), 5e-324, -smallestNormal, smallestNormal, -1, reductionLimit,
		2 * reductionLimit, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN(), -math.NaN(),
	}
	for inside, has := range map[*Range]func(x float64) bool{
		SizesFrom(0):      func(x float64) bool { return x-x == 0 },
		SizesFrom(1e-300): func(x float64) bool { return x-x == 0 && math.Abs(x) >= 1e-300 },
		positiveAndNormal: func(x float64) bool { return x-x == 0 && x >= smallestNormal },
		smallAngles:       func(x float64) bool { return math.Abs(x) <= reductionLimit },
	} {
		for range 200 {
			rows := slices.Repeat([]Row{Splat(1)}, 9)
			var want []int
			for _, i := range random.Perm(7)[:3] {
				x := odd[random.IntN(len(odd))]
				rows[2+i][random.IntN(Width)] = x
				if !has(x) {
					want = append(want, i)
				}
			}
			slices.Sort(want)
			got := slices.Collect(inside.RowsOutside(Field(rows), 2, 7))
			if !slices.Equal(got, want) || rowsInsideGo(rows[2:], inside) != append(want, 7)[0] {
				t.Fatalf("%x finds the rows %v of %v, want %v", *inside, got, rows[2:], want)
			}
		}
	}
	if got := slices.Collect(SizesFrom(1).RowsOutside(Constant(0), 5, 3)); len(got) != 3 {
		t.Errorf("a uniform operand is outside in the rows %v, want all 3", got)
	}
}
