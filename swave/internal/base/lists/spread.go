package lists

import "math"

// Spread picks up to limit of count places by the golden ratio, which keeps step with no
// row of a grid.
func Spread(count, limit int) []int {
	places := make([]int, min(count, limit))
	for i := range places {
		places[i] = i
		if count > limit {
			_, fraction := math.Modf(float64(i) * math.Phi)
			places[i] = int(fraction * float64(count))
		}
	}
	return places
}
