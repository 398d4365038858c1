package montecarlo

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

func sumOf(values []float64, first int) *Sum {
	sum := &Sum{First: first}
	for batch := range slices.Chunk(values, lanes.Width) {
		var row lanes.Row
		copy(row[:], batch)
		tally := NewTally(Layout{Values: 1, Grouped: true}, len(batch))
		tally.Observe(0, &row)
		sum.Append(tally)
	}
	return sum
}

func lognormals(count int, scale float64) []float64 {
	random := rand.New(rand.NewPCG(1, 2))
	values := make([]float64, count)
	for i := range values {
		values[i] = scale * math.Exp(2*random.NormFloat64())
	}
	return values
}

func TestTallyAgreesWithGonumAtAnyScale(t *testing.T) {
	const count = 333
	plain := lognormals(count, 1)
	mean, deviation := stat.MeanStdDev(plain, nil)
	// The middle two lie where batches differ in their scale.
	for _, scale := range []float64{1, 1e-290, 2e-137, 2e143, 1e290} {
		total := sumOf(lognormals(count, scale), 0).Total()
		for name, ratio := range map[string]float64{
			"mean":           total.Mean(0) / scale / mean,
			"standard error": total.StandardError(0) / scale / deviation * math.Sqrt(count),
			"share":          total.Share(0) / slices.Max(plain) * mean * count,
		} {
			if !(math.Abs(ratio-1) < 1e-12) {
				t.Errorf("at the scale %g the %s is off by the factor %v", scale, name, ratio)
			}
		}
	}
}

func TestSumHasTheSameBitsWhereverItIsCut(t *testing.T) {
	values := lognormals(333, 1)
	want := sumOf(values, 0).Total().Data
	for cut := 0; cut < len(values); cut += lanes.Width {
		joined := sumOf(values[:cut], 0)
		for _, block := range sumOf(values[cut:], cut).Blocks {
			joined.Append(block)
		}
		if got := joined.Total().Data; !slices.Equal(got, want) {
			t.Errorf("a cut at %d gives %v, want %v", cut, got, want)
		}
	}
}

func TestBatchesAreCollectedInOrderUpToAFault(t *testing.T) {
	trouble := errors.New("fault")
	var collected []int
	err := Batches[int]{
		End: 1000, Threads: 5,
		NewWorker: func() func(context.Context, int, int) (int, error) {
			return func(_ context.Context, first, _ int) (int, error) {
				if first == 800 {
					fault.Raise(trouble)
				}
				return first, nil
			}
		},
		Collect: func(first int) error {
			collected = append(collected, first)
			return nil
		},
	}.Run(t.Context())
	if !errors.Is(err, trouble) || len(collected) < 40 || len(collected) > 50 {
		t.Errorf("got %v after %d batches", err, len(collected))
	}
	for i, first := range collected {
		if first != i*lanes.Width {
			t.Fatalf("the order is %v", collected)
		}
	}
}
