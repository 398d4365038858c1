package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
}

// meanOf deals the samples into groups, as a run does.
func meanOf(samples []float64, groups int) Estimate {
	sums, total := make([]float64, groups), 0.0
	for i, x := range samples {
		sums[i%groups] += x
		total += x
	}
	return Mean(total/float64(len(samples)), sums, len(samples))
}

// Student's quantile has a closed form for one and two degrees of freedom.
var (
	quantile1 = math.Tan(0.475 * math.Pi)
	quantile2 = 0.95 * math.Sqrt(2/(1-0.95*0.95))
)

func TestStudentQuantiles(t *testing.T) {
	near(t, "one degree", Student(2), quantile1, 1e-10)
	near(t, "two degrees", Student(3), quantile2, 1e-10)
	near(t, "the normal limit", Student(1e9), math.Sqrt2*math.Erfinv(0.95), 1e-5)
	near(t, "one value", Student(1), 0, 0)
}

func TestMarginsInAnyUnit(t *testing.T) {
	for _, unit := range []float64{1e-200, 1e-30, 1, 1e200} {
		// The mean is 3 and the sample variance 7.
		e := meanOf([]float64{unit, 2 * unit, 6 * unit}, 64)
		margin := quantile2 * math.Sqrt(7.0/3)
		near(t, "the margin", e.Margin(), margin*unit, 1e-10)
		log := Combine([]float64{-1}, []Estimate{e}).LogAbs()
		near(t, "the logarithm", log.Value, math.Log(3*unit), 1e-14)
		near(t, "its margin", log.Margin(), margin/3, 1e-10)
	}
}

func TestGroupsOfUnequalSize(t *testing.T) {
	near(t, "a constant's margin", meanOf([]float64{5, 5, 5, 5, 5}, 3).Margin(), 0, 0)
	near(t, "one sample's margin", meanOf([]float64{5}, 3).Margin(), 0, 0)
	// The groups {1, 2} and {6} lie 3 below and 3 above their share of the sum.
	near(t, "the margin", meanOf([]float64{1, 6, 2}, 2).Margin(), 2*quantile1, 1e-10)
}

func TestSharedErrorsCancel(t *testing.T) {
	e := meanOf([]float64{1, 2, 6}, 3)
	doubled := Combine([]float64{1, 1}, []Estimate{e, e})
	near(t, "a doubled margin", doubled.Margin(), 2*e.Margin(), 1e-14)
	var x []float64
	var logs []Estimate
	for _, step := range []float64{0.5, 0.25, 0.01} {
		x = append(x, math.Log(step))
		logs = append(logs, Combine([]float64{math.Pow(step, 1.5)}, []Estimate{e}).LogAbs())
	}
	slope := Slope(x, logs)
	near(t, "the slope", slope.Value, 1.5, 1e-14)
	if slope.Margin() > 1e-14 {
		t.Errorf("a factor common to all levels gives the slope a margin of %v", slope.Margin())
	}
}

func TestSlopeIsThatOfLeastSquares(t *testing.T) {
	y := []Estimate{{Value: 1}, {Value: 0}, {Value: 5}}
	near(t, "the slope", Slope([]float64{0, 1, 3}, y).Value, 1.5, 1e-14)
}

func TestIntervalsCoverTheTruth95TimesIn100(t *testing.T) {
	const trials = 3000
	random := rand.New(rand.NewPCG(1, 1))
	normals := func(n int) (samples []float64) {
		for range n {
			samples = append(samples, 2+random.NormFloat64())
		}
		return samples
	}
	for _, c := range []struct {
		name     string
		truth    float64
		estimate func() Estimate
	}{
		{"a mean of few", 2, func() Estimate { return meanOf(normals(4), 64) }},
		{"a mean in groups", 2, func() Estimate { return meanOf(normals(101), 8) }},
		{"a logarithm", math.Ln2, func() Estimate { return meanOf(normals(200), 16).LogAbs() }},
		{"an order from correlated levels", 1.5, func() Estimate {
			x, shared := []float64{-1, -2, -4}, normals(200)
			var logs []Estimate
			for _, logStep := range x {
				samples := normals(len(shared))
				for i := range samples {
					samples[i] = (samples[i] + 3*shared[i]) * math.Exp(1.5*logStep)
				}
				logs = append(logs, meanOf(samples, 16).LogAbs())
			}
			return Slope(x, logs)
		}},
	} {
		covered := 0.0
		for range trials {
			if e := c.estimate(); math.Abs(e.Value-c.truth) <= e.Margin() {
				covered++
			}
		}
		deviation := math.Sqrt(trials * 0.95 * 0.05)
		if math.Abs(covered-0.95*trials) > 4*deviation {
			t.Errorf("%s: %v of %d intervals hold the truth", c.name, covered, trials)
		}
	}
}
