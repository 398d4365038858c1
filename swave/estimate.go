package swave

import (
	"fmt"
	"math"
	"strconv"

	"github.com/stochwave/stochwave/swave/internal/stats"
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
