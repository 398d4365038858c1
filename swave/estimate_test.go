package swave_test

import (
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestEstimatesPrintTheDigitsThatTheyHave(t *testing.T) {
	for want, e := range map[string]swave.Estimate{
		"1.235 ± 0.012":  {Value: 1.23456, Low: 1.22256, High: 1.24656},
		"(5.0 ± 1.0)e-6": {Value: 5e-6, Low: 3.99e-6, High: 6.01e-6},
		"2 [1, 8]":       {Value: 2, Low: 1, High: 8},
		"3":              {Value: 3, Low: 3, High: 3},
		"none":           {None: true},
	} {
		if e.String() != want {
			t.Errorf("got %s, want %s", e, want)
		}
	}
	Near(t, "the margin of 1, 2, 3", swave.Mean([]float64{1, 2, 3}).Margin(), 2.48414, 1e-5)
	order := swave.FitOrder([]float64{1, 2}, [][]float64{{1, 3}, {8, 24}})
	Near(t, "a fitted order", order.Value, 3, 1e-12)
}
