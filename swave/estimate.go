package swave

import (
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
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

// Mean estimates the mean of independent samples, with Student's interval. One sample gives an
// interval of width 0, and no samples give none.
func Mean(samples []float64) Estimate { return Estimate(analysis.Mean(samples)) }

// FitOrder estimates the slope of log mean against log size, where samples[i] are drawn at
// sizes[i]. All levels need as many samples, and the j-th of each may come from the same path.
// Otherwise, or with a mean or size that is not positive, there is none.
func FitOrder(sizes []float64, samples [][]float64) Estimate {
	return Estimate(analysis.FitOrder(sizes, samples))
}

// Times returns the estimate of c times the number, for a c of either sign.
func (e Estimate) Times(c float64) Estimate {
	return Estimate{c * e.Value, min(c*e.Low, c*e.High), max(c*e.Low, c*e.High), e.None}
}

// Margin returns half the width of the interval.
func (e Estimate) Margin() float64 { return analysis.Estimate(e).Margin() }

// String shows as many digits as the interval warrants: as "1.48 ± 0.03", or with both ends of an
// interval that is lopsided.
func (e Estimate) String() string { return analysis.Estimate(e).String() }

// Rate is how one error falls with the step.
type Rate struct {
	Errors []Estimate
	// Order is the least-squares slope of log error against log step.
	Order Estimate
	// Local holds the slopes between neighbouring steps.
	Local []Estimate
}

// MarshalJSON writes plain numbers under "error" and "order", and the ends of their intervals
// under keys of their own. An order that does not exist is null.
func (r Rate) MarshalJSON() ([]byte, error) { return mirror.Of[analysis.Rate](r).MarshalJSON() }

// UnmarshalJSON reads what MarshalJSON wrote. It refuses errors without their intervals.
func (r *Rate) UnmarshalJSON(data []byte) error {
	var read analysis.Rate
	err := read.UnmarshalJSON(data)
	*r = mirror.Of[Rate](read)
	return err
}

func plusMinus(value, margin float64) Estimate {
	return Estimate(analysis.PlusMinus(value, margin))
}
