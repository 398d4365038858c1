// Package tablefile writes tables as HTML, CSV, JSON and LaTeX. Text stays text in each.
package tablefile

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/stochwave/stochwave/swave"
)

// Encode returns the table as "csv", "json" or "tex".
func Encode(t swave.Table, format string) ([]byte, error) {
	t = rectangular(t)
	switch format {
	case "csv":
		return asCSV(t)
	case "json":
		return asJSON(t)
	case "tex":
		return asLaTeX(t), nil
	}
	return nil, fmt.Errorf(
		"a table cannot be saved as %q; end the name in .csv, .json or .tex", format)
}

// rectangular pads the head and the rows to one width.
func rectangular(t swave.Table) swave.Table {
	width := len(t.Columns)
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	heads := slices.Concat(t.Columns, make([]string, width-len(t.Columns)))
	padded := swave.Table{Title: t.Title, Columns: heads}
	for _, row := range t.Rows {
		padded.Add(slices.Concat(row, make([]any, width-len(row)))...)
	}
	return padded
}

// number returns a numeric cell with all its digits.
func number(cell any) (text string, ok bool) {
	switch value := reflect.ValueOf(cell); {
	case value.CanFloat():
		return strconv.FormatFloat(value.Float(), 'g', -1, 64), true
	case value.CanInt():
		return strconv.FormatInt(value.Int(), 10), true
	}
	return "", false
}
