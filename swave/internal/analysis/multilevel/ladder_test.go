package multilevel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// halfOrder plays a scheme of strong order ½ and weak order 1, whose true mean is 1. The sizes of
// its corrections are as uncertain as those of skewed samples are.
func halfOrder(random *rand.Rand, r Request) Measured {
	step := math.Ldexp(1, -r.Level)
	count := float64(r.End)
	moments := func(mean, deviation float64) Moments {
		seen := deviation * math.Exp(2*random.NormFloat64()/math.Sqrt(count))
		mean += deviation * random.NormFloat64() / math.Sqrt(count)
		return NewMoments(r.End, mean, seen/math.Sqrt(count), math.Abs(mean)+5*seen)
	}
	value := moments(1-step, 1)
	if !r.Correction {
		return Measured{Own: value, Value: value}
	}
	own := moments(step, math.Sqrt(step)/2)
	gap := max(0, math.Abs(own.Mean)-3*own.Error)
	return Measured{Own: own, Value: value, Gap: gap, Reach: 1}
}

// Such runs take many minutes with real samples, and add their last levels late.
func TestLongRunsMeetTheirGoalDespiteChanceOnTheFinestLevels(t *testing.T) {
	t.Parallel()
	const tolerance = 1e-3
	seeds := uint64(200)
	if testing.Short() {
		seeds = 30
	}
	within := uint64(0)
	for seed := range seeds {
		random := rand.New(rand.NewPCG(seed, 1))
		l := New(Goal{
			Absolute: tolerance, MaxWork: 1e14, Random: true,
			Cost: func(level int) float64 { return math.Ldexp(1e4, level) },
		})
		for requests := l.Next(); requests != nil; requests = l.Next() {
			for _, r := range requests {
				l.Record(r.Term, halfOrder(random, r))
			}
		}
		if l.Verdict != Met || l.Finest > 20 {
			t.Fatalf("seed %d ends with the verdict %d on level %d, after the work %.2g",
				seed, l.Verdict, l.Finest, l.Work())
		}
		if math.Abs(l.Mean()-1) <= tolerance {
			within++
		}
	}
	if 100*within < 93*seeds {
		t.Errorf("%d of %d estimates are within the tolerance", within, seeds)
	}
}
