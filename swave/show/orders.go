package show

import "github.com/stochwave/stochwave/swave"

// Orders sets the orders that a paper states beside measured ones. The zero value is ready to use.
type Orders struct{ rows [][]any }

// Add adds a case, with the orders stated for u, ∇u and v.
func (o *Orders) Add(name string, measured swave.Rates, u, gradU, v float64) {
	o.rows = append(o.rows, []any{name, u, measured.U.Order, gradU, measured.GradU.Order, v, measured.V.Order})
}

// Table returns the cases.
func (o *Orders) Table() swave.Table {
	return swave.Table{
		Title:   "Fitted orders, with 95 % intervals",
		Columns: []string{"case", "u: the paper says", "we measure", "∇u: the paper says", "we measure", "v: the paper says", "we measure"},
		Rows:    o.rows,
	}
}
