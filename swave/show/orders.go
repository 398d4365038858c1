package show

import "github.com/stochwave/stochwave/swave"

// Orders sets the orders that a paper states beside measured ones, in a table with a row for each
// case. It passes no verdict on whether they agree. The zero value is ready to use.
type Orders struct{ rows [][]any }

// Add adds a case, with the orders stated for u, ∇u and v. Of measured, such as study.Rates or an
// element of study.Compared, it reads the three fitted orders with their 95 % intervals. That of v
// is in L² for every noise.
func (o *Orders) Add(name string, measured swave.Rates, u, gradU, v float64) {
	o.rows = append(o.rows, []any{
		name,
		u, measured.U.Order,
		gradU, measured.GradU.Order,
		v, measured.V.Order,
	})
}

// Table returns the cases in the order in which they were added, for [Table] or [SaveTable]. A row
// has the name, then the stated and the measured order for each of u, ∇u and v.
func (o *Orders) Table() swave.Table {
	return swave.Table{
		Title: "Fitted orders, with 95 % intervals",
		Columns: []string{
			"case",
			"u: the paper says", "we measure",
			"∇u: the paper says", "we measure",
			"v: the paper says", "we measure",
		},
		Rows: o.rows,
	}
}
