package transform

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestFractionsMeetThePowerOnAnyInterval(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range []float64{1e-12, 1e-4, 0.05, 0.25, 0.5, 0.75, 0.99, 1 - 1e-12} {
		for _, ratio := range []float64{1, 30, 1e5, 1e10, 1e14} {
			low := math.Pow(10, 80*random.Float64()-40)
			fractions := InversePower(p, low, low*ratio, 4e-7)
			if fractions == nil || float64(len(fractions)) > math.Log(16*4*ratio) {
				t.Errorf("p = %v, ratio %v: %d fractions", p, ratio, len(fractions))
				continue
			}
			for range 100 {
				lambda := low * math.Pow(ratio, random.Float64())
				sum := 0.0
				for _, f := range fractions {
					sum += f.Weight / (lambda + f.Shift)
				}
				if gap := math.Abs(sum*math.Pow(lambda, p) - 1); !(gap < 4.1e-7) {
					t.Fatalf("p = %v, ratio %v: the error at %v is %v", p, ratio, lambda, gap)
				}
			}
		}
	}
}
