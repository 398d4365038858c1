// Package histogram chooses bins for a list of values, and counts them.
package histogram

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

const (
	mostBins = 60
	// heavyTail is the ratio of the largest value to the median from which equal bins would put
	// most values into the first two.
	heavyTail = 30
)

// Histogram has Counts[i] values from Edges[i] up to Edges[i+1].
type Histogram struct {
	Edges  []float64
	Counts []float64
	// Logarithmic bins leave out zeros. Mean and Median are those of all values.
	Logarithmic  bool
	Mean, Median float64
}

// Of takes at least one value, and none beyond ±1e300.
func Of(values []float64) Histogram {
	sorted := slices.Sorted(slices.Values(values))
	h := Histogram{Median: medianOf(sorted)}
	for _, x := range sorted {
		h.Mean += (x - h.Median) / float64(len(sorted))
	}
	h.Mean += h.Median
	positive := sorted[sort.SearchFloat64s(sorted, math.SmallestNonzeroFloat64):]
	h.Logarithmic = sorted[0] >= 0 && len(positive) > 0 &&
		positive[len(positive)-1] > heavyTail*medianOf(positive)
	if h.Logarithmic {
		sorted = lists.Map(positive, math.Log2)
	}
	h.Edges = edgesFor(sorted)
	h.Counts = make([]float64, len(h.Edges)-1)
	bin := 0
	for _, x := range sorted {
		for bin < len(h.Counts)-1 && x >= h.Edges[bin+1] {
			bin++
		}
		h.Counts[bin]++
	}
	if h.Logarithmic {
		h.Edges = lists.Map(h.Edges, math.Exp2)
	}
	return h
}

func medianOf(sorted []float64) float64 {
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// edgesFor takes bins of the width 2·IQR/∛n, after Freedman and Diaconis (1981), or Sturges' 1 +
// log₂ n bins if those are more.
func edgesFor(sorted []float64) []float64 {
	n := len(sorted)
	low := sorted[0]
	span := sorted[n-1] - low
	if span <= 1e-12*math.Abs(low) {
		// The values differ by rounding at most.
		half := cmp.Or(math.Abs(low)/20, 0.5)
		return []float64{low - half, low + half}
	}
	bins := 1 + math.Log2(float64(n))
	if quartiles := sorted[3*n/4] - sorted[n/4]; quartiles > 0 {
		bins = max(bins, span/quartiles*math.Cbrt(float64(n))/2)
	}
	edges := make([]float64, int(math.Ceil(min(bins, mostBins)))+1)
	for i := range edges {
		edges[i] = low + span*(float64(i)/float64(len(edges)-1))
	}
	edges[len(edges)-1] = sorted[n-1]
	return edges
}
