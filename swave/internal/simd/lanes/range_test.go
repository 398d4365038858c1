package lanes

import (
	"math"
	"testing"
)

func TestSineAndCosineStayWithinOne(t *testing.T) {
	for op, peak := range map[Op]float64{Sin: math.Pi / 2, Cos: 0} {
		x := make([]Row, 64)
		for i := range 64 * Width {
			x[i/Width][i%Width] = peak + float64(i%2)*math.Pi + float64(i)*1e-11
		}
		y := make([]Row, len(x))
		apply(op, y, x)
		for i := range 64 * Width {
			if value := y[i/Width][i%Width]; math.Abs(value) > 1 {
				t.Fatalf("operation %d gives %v", op, value)
			}
		}
	}
}
