package swave

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
)

// Estimate is a number with its 95 % confidence interval, which covers the sampling error only.
// Low and High equal Value where nothing is random, and where one sample gives no interval.
type Estimate struct {
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	// None says that there is no such number, as with the order of errors that are zero.
	None bool `json:"none,omitempty"`
}

func plusMinus(value, margin float64) Estimate {
	return Estimate{Value: value, Low: value - margin, High: value + margin}
}

func estimateOf(e stats.Estimate) Estimate { return plusMinus(e.Value, e.Margin()) }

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

// FitOrder estimates the slope of log mean against log size, where samples[i] are drawn at sizes[i].
// All levels need as many samples, and the j-th of each may come from the same path. Otherwise, or
// with a mean or size that is not positive, there is none.
func FitOrder(sizes []float64, samples [][]float64) Estimate {
	if len(sizes) != len(samples) {
		return Estimate{None: true}
	}
	logs := make([]*stats.Estimate, len(sizes))
	for i, level := range samples {
		if mean := meanOf(level); len(level) == len(samples[0]) && mean.Value > 0 && sizes[i] > 0 && slices.Index(sizes, sizes[i]) == i {
			log := mean.LogAbs()
			logs[i] = &log
		}
	}
	var rate Rate
	rate.fit(sizes, logs)
	return rate.Order
}

// Times returns the estimate of c times the number.
func (e Estimate) Times(c float64) Estimate {
	return Estimate{c * e.Value, min(c*e.Low, c*e.High), max(c*e.Low, c*e.High), e.None}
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
	return fmt.Sprintf("(%.*f ± %.*f)e%d", exponent-last, e.Value/scale, exponent-last, margin/scale, exponent)
}

// formatStep writes a power of two as such.
func formatStep(step float64) string {
	if fraction, exponent := math.Frexp(step); fraction == 0.5 && exponent < 1 {
		return fmt.Sprint("2^", exponent-1)
	}
	return strconv.FormatFloat(step, 'g', 6, 64)
}
