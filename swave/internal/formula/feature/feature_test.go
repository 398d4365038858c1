package feature

import (
	"math"
	"testing"
)

// bump is 3·exp(−((x − 0.37)/width)²) on (0, 1), with sharp bounds.
func bump(width float64) *Function {
	const centre = 0.37
	at := func(x float64) float64 {
		z := (x - centre) / width
		return 3 * math.Exp(-z*z)
	}
	bounds := func(low, high []float64) (least, most float64) {
		return min(at(low[0]), at(high[0])), at(min(max(centre, low[0]), high[0]))
	}
	return &Function{Domain: Box{High: Point{1}}, Bounds: bounds}
}

func TestOnlyANeedleBetweenTheSamplesIsNarrow(t *testing.T) {
	sampling := Sampling{Spacing: Point{0.01}, Misses: func(Narrow) bool { return true }}
	for width, isNarrow := range map[float64]bool{1e-6: true, 0.2: false} {
		f := bump(width)
		size, at := f.Peak(0)
		if size < 1.5 || size > 3 || math.Abs(at[0]-0.37) > width {
			t.Errorf("width %g: the peak is %g at %v", width, size, at)
		}
		found, ok := f.FindNarrow(sampling, size, 1000)
		if ok != isNarrow || ok && (math.Abs(found.At[0]-0.37) > width || found.Width > 10*width) {
			t.Errorf("width %g: got %+v and %v", width, found, ok)
		}
	}
}
