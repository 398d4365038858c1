package transform

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPolesAddUpToThePower(t *testing.T) {
	const tolerance = 2e-7
	random := rand.New(rand.NewPCG(1, 2))
	powers := []float64{
		1e-9, 0.5, 1, 1 + 1e-9, 1.1, 1.5, 1.9, 2 - 1e-9,
		2, 2.01, 2.5, 3, 3.5, 4, 5.5, 7, 9.5, 12.5, 100,
	}
	for _, s := range powers {
		for _, high := range []float64{1, 1e5, 1e13} {
			poles := PowerPoles(s, high, tolerance)
			for range 500 {
				x := math.Pow(high, math.Pow(random.Float64(), 2))
				sum := 0.0
				for _, pole := range poles {
					sum += real(pole.Weight / (complex(x, 0) + pole.Shift))
				}
				want := math.Pow(x, -s)
				if !(math.Abs(sum-want) <= 1.5*tolerance*want+1e-12/x) {
					t.Errorf("s = %v up to %v: %v at %v, want %v", s, high, sum, x, want)
					break
				}
			}
		}
	}
}
