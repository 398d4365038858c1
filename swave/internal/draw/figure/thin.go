package figure

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// thinned keeps the ends of a long curve, and the extremes and a gap of each stretch between them.
// A difference below unseen does not show in the panel.
func (c Curve) thinned(unseen float64) Curve {
	const stretches = 200
	n := len(c.Y)
	if n <= 3*stretches {
		return c
	}
	kept := []int{0, n - 1}
	for s := range stretches {
		kept = append(kept, c.landmarks(s*n/stretches, (s+1)*n/stretches, unseen)...)
	}
	slices.Sort(kept)
	kept = slices.Compact(kept)
	for _, values := range []*[]float64{&c.X, &c.Y, &c.Low, &c.High} {
		if *values != nil {
			*values = lists.Map(kept, func(i int) float64 { return (*values)[i] })
		}
	}
	return c
}

// landmarks returns the lowest and the highest point of c.Y[from:to], and its last gap if any.
func (c Curve) landmarks(from, to int, unseen float64) []int {
	lowest := from
	highest := from
	var gap []int
	for i := from; i < to; i++ {
		// Rounding must not decide which points stay, or flat curves would differ between machines.
		slack := min(1e-9*math.Abs(c.Y[i]), unseen)
		switch {
		case math.IsNaN(c.Y[i]):
			gap = append(gap[:0], i)
		case !(c.Y[i] >= c.Y[lowest]-slack):
			lowest = i
		case !(c.Y[i] <= c.Y[highest]+slack):
			highest = i
		}
	}
	return append(gap, lowest, highest)
}
