package multilevel

import (
	"math"
	"testing"
)

func TestAChanceExcessOnTheFinestLevelDoesNotHideTheOrder(t *testing.T) {
	const finest = 8
	l := New(Goal{Absolute: 1e-9, Random: true, Cost: func(int) float64 { return 1 }})
	for level := 1; level <= finest; level++ {
		size := math.Ldexp(1, -level)
		if level == finest {
			size *= 2
		}
		own := NewMoments(100, 0, size/10, 3*size)
		l.Record(correction(level), Measured{Own: own, Value: NewMoments(100, 1, 0.1, 4), Reach: 1})
	}
	// The sizes have the order 1 but for one factor of 2, which counts over 2·judged − 1 levels.
	if got, want := l.strongOrder(), 1-1.0/(2*judged-1); math.Abs(got-want) > 1e-9 {
		t.Errorf("the order is %v, want %v", got, want)
	}
}
