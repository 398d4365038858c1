package montecarlo

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// List keeps the batch's samples of listed value i.
func (t *Tally) List(i int, row *lanes.Row) {
	for sample, x := range row[:t.Samples] {
		t.Lists[sample*t.Layout.Listed+i] = x
	}
}

// Listed returns listed value i of all samples, in their order.
func (t *Tally) Listed(i int) []float64 {
	values := make([]float64, t.Samples)
	for sample := range values {
		values[sample] = t.Lists[sample*t.Layout.Listed+i]
	}
	return values
}
