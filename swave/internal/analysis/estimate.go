package analysis

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
)

// Estimate is a number with its 95 % interval.
type Estimate struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	None  bool    `json:"none,omitempty"`
}

// PlusMinus returns an estimate with a symmetric interval.
func PlusMinus(value, margin float64) Estimate {
	return Estimate{Value: value, Low: value - margin, High: value + margin}
}

func estimateOf(e stats.Estimate) Estimate { return PlusMinus(e.Value, e.Margin()) }

func meanOf(samples []float64) stats.Estimate {
	return stats.Mean(floats.Sum(samples)/float64(len(samples)), samples, len(samples))
}

// Mean estimates the mean of independent samples.
func Mean(samples []float64) Estimate {
	if len(samples) == 0 {
		return Estimate{None: true}
	}
	return estimateOf(meanOf(samples))
}

// Median estimates the median of an even number of samples. Its interval is their range.
func Median(samples []float64) Estimate {
	sorted := slices.Sorted(slices.Values(samples))
	n := len(sorted)
	return Estimate{Value: (sorted[n/2-1] + sorted[n/2]) / 2, Low: sorted[0], High: sorted[n-1]}
}

// Margin returns half the width of the interval.
func (e Estimate) Margin() float64 { return (e.High - e.Low) / 2 }

// String shows as many digits as the interval warrants.
func (e Estimate) String() string {
	const mostDigits = 7
	margin := e.Margin()
	switch {
	case e.None:
		return "none"
	case !(margin > 1e-12*math.Abs(e.Value)):
		return strconv.FormatFloat(e.Value, 'g', mostDigits-1, 64)
	case math.Abs((e.High+e.Low)/2-e.Value) > margin/5:
		return fmt.Sprintf("%.3g [%.2g, %.2g]", e.Value, e.Low, e.High)
	}
	leading := func(x float64) int { return int(math.Floor(math.Log10(x))) }
	exponent := leading(max(math.Abs(e.Value), margin))
	last := max(leading(margin)-1, exponent-mostDigits+1)
	margin = max(margin, math.Pow10(last))
	if exponent >= -2 && exponent <= 4 {
		return fmt.Sprintf("%.*f ± %.*f", max(0, -last), e.Value, max(0, -last), margin)
	}
	scale := math.Pow10(exponent)
	decimals := exponent - last
	return fmt.Sprintf("(%.*f ± %.*f)e%d",
		decimals, e.Value/scale, decimals, margin/scale, exponent)
}

// FormatStep writes a power of two as such.
func FormatStep(step float64) string {
	if fraction, exponent := math.Frexp(step); fraction == 0.5 && exponent < 1 {
		return fmt.Sprint("2^", exponent-1)
	}
	return strconv.FormatFloat(step, 'g', 6, 64)
}
