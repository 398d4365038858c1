package histogram

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestBinsHoldTheirValuesAtAnyScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, scale := range []float64{1, 1e-200, 1e200} {
		for _, heavy := range []bool{false, true} {
			values := make([]float64, 1000)
			for i := range values {
				values[i] = random.NormFloat64()
				if heavy {
					values[i] = math.Exp(5 * values[i])
				}
				values[i] *= scale
			}
			h := Of(values)
			if h.Logarithmic != heavy || floats.Sum(h.Counts) != 1000 ||
				slices.Max(h.Counts) > 200 {
				t.Errorf("scale %g: got %+v", scale, h)
			}
			below := 0
			for i, edge := range h.Edges[1:len(h.Counts)] {
				below += int(h.Counts[i])
				isAbove := func(x float64) bool { return x >= edge }
				if want := len(slices.DeleteFunc(slices.Clone(values), isAbove)); below != want {
					t.Errorf("%d values are counted below %g, want %d", below, edge, want)
				}
			}
		}
	}
}

func TestEqualValuesFillOneBin(t *testing.T) {
	for _, x := range []float64{0, -3, 1e-200, 1e200} {
		h := Of([]float64{x, x, x})
		if !slices.Equal(h.Counts, []float64{3}) || h.Edges[0] >= x || h.Edges[1] <= x ||
			h.Mean != x {
			t.Errorf("got %+v for %g", h, x)
		}
	}
}
