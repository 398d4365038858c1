package swave

import (
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"
)

// Table is rows of cells under column heads. A cell is text, a number, an Estimate, or nil for
// empty. Package show displays tables and saves them as CSV, JSON or LaTeX.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]any
}

// Add appends a row. It may be shorter than the columns, whose other cells are then empty.
func (t *Table) Add(cells ...any) { t.Rows = append(t.Rows, cells) }

// Text returns a cell as it is printed: a number with 7 digits, and an Estimate with its interval.
func (t Table) Text(row, column int) string {
	if column >= len(t.Rows[row]) {
		return ""
	}
	switch cell := t.Rows[row][column].(type) {
	case nil:
		return ""
	case float64:
		return strconv.FormatFloat(cell, 'g', 7, 64)
	default:
		return fmt.Sprint(cell)
	}
}

// String aligns the table in columns.
func (t Table) String() string {
	var aligned strings.Builder
	writer := tabwriter.NewWriter(&aligned, 0, 0, 3, ' ', 0)
	fmt.Fprintln(writer, strings.Join(t.Columns, "\t"))
	for i, row := range t.Rows {
		cells := make([]string, max(len(row), len(t.Columns)))
		for j := range cells {
			cells[j] = strings.Join(strings.Fields(t.Text(i, j)), " ")
		}
		fmt.Fprintln(writer, strings.Join(cells, "\t"))
	}
	_ = writer.Flush() // a Builder takes every write
	var text strings.Builder
	if t.Title != "" {
		text.WriteString(t.Title + "\n")
	}
	for line := range strings.Lines(aligned.String()) {
		text.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return text.String()
}

// Thinned keeps evenly spaced rows of a long time series, with the first and the last.
func (t Table) Thinned() Table {
	const gaps = 8
	if len(t.Rows) <= 2*gaps+1 {
		return t
	}
	thin := Table{fmt.Sprintf("%s (%d of %d rows)", t.Title, gaps+1, len(t.Rows)), t.Columns, nil}
	for i := range gaps + 1 {
		thin.Add(t.Rows[i*(len(t.Rows)-1)/gaps]...)
	}
	return thin
}
