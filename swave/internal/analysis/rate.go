package analysis

import (
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
)

// Rate is how one error falls from level to level.
type Rate struct {
	Errors []Estimate
	Order  Estimate
	Local  []Estimate
}

// fit sets the orders from the logarithms of the errors.
// A nil one leaves no order where it would take part.
func (r *Rate) fit(sizes []float64, logs []*stats.Estimate) {
	r.Order = slope(sizes, logs)
	for level := 1; level < len(logs); level++ {
		r.Local = append(r.Local, slope(sizes[level-1:level+1], logs[level-1:level+1]))
	}
}

func slope(sizes []float64, logs []*stats.Estimate) Estimate {
	if len(logs) < 2 || slices.Contains(logs, nil) {
		return Estimate{None: true}
	}
	x := make([]float64, len(logs))
	y := make([]stats.Estimate, len(logs))
	for level, log := range logs {
		x[level] = math.Log(sizes[level])
		y[level] = *log
	}
	return estimateOf(stats.Slope(x, y))
}

// FitOrder estimates the slope of log mean against log size, where samples[i] are drawn at
// sizes[i].
func FitOrder(sizes []float64, samples [][]float64) Estimate {
	if len(sizes) != len(samples) {
		return Estimate{None: true}
	}
	logs := make([]*stats.Estimate, len(sizes))
	for i, level := range samples {
		mean := meanOf(level)
		distinct := slices.Index(sizes, sizes[i]) == i
		if len(level) == len(samples[0]) && mean.Value > 0 && sizes[i] > 0 && distinct {
			logs[i] = new(mean.LogAbs())
		}
	}
	return slope(sizes, logs)
}

// plainRate is a Rate with plain numbers under the main keys, and null for no order.
type plainRate struct {
	Error     []float64  `json:"error"`
	ErrorLow  []float64  `json:"error_low"`
	ErrorHigh []float64  `json:"error_high"`
	Order     *float64   `json:"order"`
	OrderLow  *float64   `json:"order_low"`
	OrderHigh *float64   `json:"order_high"`
	Local     []Estimate `json:"local_orders"`
}

// MarshalJSON implements json.Marshaler.
func (r Rate) MarshalJSON() ([]byte, error) {
	plain := plainRate{
		Error:     make([]float64, len(r.Errors)),
		ErrorLow:  make([]float64, len(r.Errors)),
		ErrorHigh: make([]float64, len(r.Errors)),
		Local:     append([]Estimate{}, r.Local...),
	}
	for i, e := range r.Errors {
		plain.Error[i] = e.Value
		plain.ErrorLow[i] = e.Low
		plain.ErrorHigh[i] = e.High
	}
	if !r.Order.None {
		plain.Order = &r.Order.Value
		plain.OrderLow = &r.Order.Low
		plain.OrderHigh = &r.Order.High
	}
	return json.Marshal(plain)
}

// UnmarshalJSON implements json.Unmarshaler.
func (r *Rate) UnmarshalJSON(data []byte) error {
	var plain plainRate
	if err := json.Unmarshal(data, &plain); err != nil {
		return err
	}
	if !allOfLength(len(plain.Error), plain.ErrorLow, plain.ErrorHigh) {
		return errors.New("errors and their intervals differ in number")
	}
	*r = Rate{Order: Estimate{None: true}, Local: append([]Estimate(nil), plain.Local...)}
	for i, value := range plain.Error {
		e := Estimate{Value: value, Low: plain.ErrorLow[i], High: plain.ErrorHigh[i]}
		r.Errors = append(r.Errors, e)
	}
	if plain.Order != nil && plain.OrderLow != nil && plain.OrderHigh != nil {
		r.Order = Estimate{Value: *plain.Order, Low: *plain.OrderLow, High: *plain.OrderHigh}
	}
	return nil
}
