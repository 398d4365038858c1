package noise

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

func TestModeTableFillsTheSumOfItsModes(t *testing.T) {
	table := newTable(fem.NewSpace(evenGrid(t, 2), nil), 2, Structure{})
	table.setMode(0, []float64{1, 2, 3})
	table.setMode(1, []float64{0, -1, 4})
	increments := []float64{10, 1}
	field := lanes.Spread([]float64{7, 7, 7})
	table.NewFill(nil)(field, lanes.Spread(increments))
	for _, got := range [][]float64{lanes.Lane(field, 5), table.Field(increments)} {
		if !slices.Equal(got, []float64{10, 19, 34}) {
			t.Errorf("the field is %v", got)
		}
	}
	if got := table.Variance(); !slices.Equal(got, []float64{1, 5, 25}) {
		t.Errorf("the variance is %v", got)
	}
}
