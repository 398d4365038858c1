package magnitude

import (
	"math"
	"testing"
)

func TestOnlyLargestFinitePassesOverWhatHasNoValue(t *testing.T) {
	values := []float64{1, -3, math.Inf(1), math.NaN()}
	if Largest(values[:2]) != 3 || !math.IsNaN(Largest(values)) || LargestFinite(values) != 3 {
		t.Errorf("got %v, %v and %v", Largest(values[:2]), Largest(values), LargestFinite(values))
	}
}
