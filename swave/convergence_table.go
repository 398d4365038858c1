package swave

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Table lists each scheme's errors with the local orders, then its fitted orders. It has a column
// for the scheme only where several are compared.
func (c *Convergence) Table() Table {
	table := c.titled(c.tableTitle())
	table.Columns = []string{"scheme", "step"}
	if c.MeshSizes != nil {
		table.Columns[1] = "h"
	}
	for _, column := range c.shown(c.Rates) {
		table.Columns = append(table.Columns, column.ErrorHead(), column.OrderHead())
	}
	for _, rates := range c.All() {
		rates.addRows(&table, c.shown(rates))
	}
	if len(c.Compared) == 0 {
		table.Columns = table.Columns[1:]
		table.Rows = lists.Map(table.Rows, func(row []any) []any { return row[1:] })
	}
	return table
}

func (c *Convergence) tableTitle() string {
	reference := c.Scheme
	if given := c.Study.Settings.Reference; given != nil {
		reference = study.NameOf(given)
	}
	step := stepCell(c.Study.Settings.ReferenceStep)
	switch {
	case c.MeshSizes != nil:
		return fmt.Sprintf("Errors against %s on a mesh %d times finer than the finest, "+
			"with 95 %% intervals", reference, 1<<study.ReferenceRefinements)
	case c.Exact:
		return fmt.Sprintf("Exact errors against %s at step %s", reference, step)
	}
	return fmt.Sprintf("Errors against %s at step %s, with 95 %% intervals", reference, step)
}

func (c *Convergence) shown(r Rates) analysis.Norms[Rate] {
	return analysis.NormsOf[Rate](&r).Shown(r.RoughV, c.Study.Settings.AllNorms)
}

func (r Rates) addRows(table *Table, columns analysis.Norms[Rate]) {
	sizes := r.Steps
	if r.MeshSizes != nil {
		sizes = r.MeshSizes
	}
	for level, size := range sizes {
		row := []any{r.Scheme, stepCell(size)}
		for _, column := range columns {
			var order any
			if level > 0 {
				order = column.Rate.Local[level-1]
			}
			row = append(row, column.Rate.Errors[level], order)
		}
		table.Add(row...)
	}
	fit := []any{r.Scheme, "fit"}
	for _, column := range columns {
		fit = append(fit, nil, column.Rate.Order)
	}
	table.Add(fit...)
}

func (c *Convergence) String() string { return c.report(c.Table()) }

// Table lists the error of u beside its cost, for each scheme and step.
func (w *Work) Table() Table {
	table := w.titled("Work against precision")
	table.Columns = []string{"scheme", "step", "error u", "seconds a sample"}
	for i, rates := range w.All() {
		for level, step := range rates.Steps {
			table.Add(rates.Scheme, stepCell(step), rates.U.Errors[level], w.Seconds[i][level])
		}
	}
	return table
}

func (w *Work) String() string { return w.report(w.Table()) }

// stepCell prints as a power of two where it is one, and is saved as a number.
type stepCell float64

func (s stepCell) String() string { return analysis.FormatStep(float64(s)) }
