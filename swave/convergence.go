package swave

import (
	"encoding/json"
	"errors"
	"fmt"
)

// Convergence is the result of a ConvergenceStudy.
type Convergence struct {
	Record
	// Rates are those of the study's scheme.
	Rates
	// Compared follows Settings.Compare.
	Compared []Rates `json:"compared,omitempty"`
	// Functional is the mean of Settings.Functional in the reference run, or nil.
	Functional *Estimate `json:"functional,omitempty"`
}

// Rates are the errors and orders of one scheme.
type Rates struct {
	Scheme string `json:"scheme"`
	// Expected is the order for u that the scheme declares for such a problem, or 0.
	Expected float64 `json:"expected_order,omitempty"`
	// Steps runs from coarse to fine.
	Steps []float64 `json:"steps"`
	// MeshSizes holds each level's longest edge in a study of refinements, and is otherwise nil.
	MeshSizes []float64 `json:"mesh_sizes,omitempty"`
	// The strong errors of u, ∇u and v in L².
	U     Rate `json:"u"`
	GradU Rate `json:"grad_u"`
	V     Rate `json:"v"`
	// Weak is the error in the mean of Settings.Functional, or nil.
	Weak *Rate `json:"weak,omitempty"`
}

// sizes returns what the orders refer to.
func (r Rates) sizes() []float64 {
	if r.MeshSizes != nil {
		return r.MeshSizes
	}
	return r.Steps
}

// Rate is how one error falls with the step.
type Rate struct {
	Errors []Estimate
	// Order is the least-squares slope of log error against log step.
	Order Estimate
	// Local holds the slopes between neighbouring steps.
	Local []Estimate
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
	plain := plainRate{Error: []float64{}, ErrorLow: []float64{}, ErrorHigh: []float64{}, Local: append([]Estimate{}, r.Local...)}
	for _, e := range r.Errors {
		plain.Error, plain.ErrorLow, plain.ErrorHigh = append(plain.Error, e.Value), append(plain.ErrorLow, e.Low), append(plain.ErrorHigh, e.High)
	}
	if !r.Order.None {
		plain.Order, plain.OrderLow, plain.OrderHigh = &r.Order.Value, &r.Order.Low, &r.Order.High
	}
	return json.Marshal(plain)
}

// UnmarshalJSON implements json.Unmarshaler.
func (r *Rate) UnmarshalJSON(data []byte) error {
	var plain plainRate
	if err := json.Unmarshal(data, &plain); err != nil {
		return err
	}
	if len(plain.ErrorLow) != len(plain.Error) || len(plain.ErrorHigh) != len(plain.Error) {
		return errors.New("errors and their intervals differ in number")
	}
	*r = Rate{Order: Estimate{None: true}, Local: append([]Estimate(nil), plain.Local...)}
	for i, value := range plain.Error {
		r.Errors = append(r.Errors, Estimate{Value: value, Low: plain.ErrorLow[i], High: plain.ErrorHigh[i]})
	}
	if plain.Order != nil && plain.OrderLow != nil && plain.OrderHigh != nil {
		r.Order = Estimate{Value: *plain.Order, Low: *plain.OrderLow, High: *plain.OrderHigh}
	}
	return nil
}

// All returns the rates of the study's scheme, then those compared with it.
func (c *Convergence) All() []Rates { return append([]Rates{c.Rates}, c.Compared...) }

// Table lists each scheme's errors with the local orders, then its fitted orders.
func (c *Convergence) Table() Table {
	settings, reference := c.Study.Settings, c.Scheme
	if settings.Reference != nil {
		reference = nameOf(settings.Reference)
	}
	table := Table{
		Title:   fmt.Sprintf("Errors against %s at step %s, with 95 %% intervals", reference, formatStep(settings.ReferenceStep)),
		Columns: []string{"scheme", "step", "error u", "order u", "error ∇u", "order ∇u", "error v", "order v"},
	}
	if c.Exact {
		table.Title = fmt.Sprintf("Exact errors against %s at step %s", reference, formatStep(settings.ReferenceStep))
	}
	if c.MeshSizes != nil {
		table.Title = fmt.Sprintf("Errors against %s on a mesh %d times finer than the finest, with 95 %% intervals", reference, 1<<referenceRefinements)
		table.Columns[1] = "h"
	}
	if c.Weak != nil {
		table.Columns = append(table.Columns, "weak error", "weak order")
	}
	for _, rates := range c.All() {
		columns := []Rate{rates.U, rates.GradU, rates.V}
		if rates.Weak != nil {
			columns = append(columns, *rates.Weak)
		}
		for level, step := range rates.sizes() {
			row := []any{rates.Scheme, stepCell(step)}
			for _, rate := range columns {
				if row = append(row, rate.Errors[level], nil); level > 0 {
					row[len(row)-1] = rate.Local[level-1]
				}
			}
			table.Add(row...)
		}
		fit := []any{rates.Scheme, "fit"}
		for _, rate := range columns {
			fit = append(fit, nil, rate.Order)
		}
		table.Add(fit...)
	}
	if len(c.Compared) == 0 {
		table.Columns, table.Rows = table.Columns[1:], convert(table.Rows, func(row []any) []any { return row[1:] })
	}
	return table
}

// stepCell prints as a power of two where it is one, and is saved as a number.
type stepCell float64

func (s stepCell) String() string { return formatStep(float64(s)) }

func (c *Convergence) String() string { return c.report(c.Table()) }
