// Package tablefile writes tables as HTML, CSV, JSON and LaTeX. Text stays text in each.
package tablefile

import (
	"fmt"
	"html"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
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

// HTML returns the table for a notebook.
func HTML(t swave.Table) string {
	t = rectangular(t)
	row := func(tag string, texts []string) string {
		cell := func(text string) string { return fmt.Sprintf("<%s>%s</%[1]s>", tag, text) }
		cells := lists.Map(lists.Map(texts, html.EscapeString), cell)
		return "<tr>" + strings.Join(cells, "") + "</tr>\n"
	}
	var page strings.Builder
	fmt.Fprintf(&page, "<p><b>%s</b></p>\n", html.EscapeString(t.Title))
	page.WriteString(`<table style="margin-left:0"><thead>` + row("th", t.Columns))
	page.WriteString("</thead><tbody>\n")
	for _, texts := range cellsOf(t, swave.Table.Text) {
		page.WriteString(row("td", texts))
	}
	return page.String() + "</tbody></table>"
}

// cellsOf converts each cell of a rectangular table.
func cellsOf[T any](t swave.Table, convert func(t swave.Table, row, column int) T) [][]T {
	rows := make([][]T, len(t.Rows))
	for row := range t.Rows {
		for column := range t.Columns {
			rows[row] = append(rows[row], convert(t, row, column))
		}
	}
	return rows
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
