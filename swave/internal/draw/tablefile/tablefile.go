// Package tablefile writes tables as HTML, CSV, JSON and LaTeX. Text stays text in each.
package tablefile

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"html"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave"
)

// Encode returns the table as "csv", "json" or "tex".
func Encode(t swave.Table, format string) ([]byte, error) {
	switch t = rectangular(t); format {
	case "csv":
		return asCSV(t)
	case "json":
		return asJSON(t)
	case "tex":
		return asLaTeX(t), nil
	}
	return nil, fmt.Errorf("a table cannot be saved as %q; end the name in .csv, .json or .tex", format)
}

// rectangular pads the head and the rows to one width.
func rectangular(t swave.Table) swave.Table {
	width := len(t.Columns)
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	padded := swave.Table{Title: t.Title, Columns: slices.Concat(t.Columns, make([]string, width-len(t.Columns)))}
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

// HTML returns the table for a notebook.
func HTML(t swave.Table) string {
	t = rectangular(t)
	var page strings.Builder
	row := func(tag string, text func(column int) string) {
		page.WriteString("<tr>")
		for column := range t.Columns {
			fmt.Fprintf(&page, "<%s>%s</%[1]s>", tag, html.EscapeString(text(column)))
		}
		page.WriteString("</tr>\n")
	}
	fmt.Fprintf(&page, "<p><b>%s</b></p>\n<table style=\"margin-left:0\"><thead>", html.EscapeString(t.Title))
	row("th", func(column int) string { return t.Columns[column] })
	page.WriteString("</thead><tbody>\n")
	for i := range t.Rows {
		row("td", func(column int) string { return t.Text(i, column) })
	}
	return page.String() + "</tbody></table>"
}

// inert keeps a spreadsheet from running text as a formula.
func inert(text string) string {
	if start := strings.TrimLeft(text, " \t\r\n"); start != "" && strings.Contains("=+-@", start[:1]) {
		return "'" + text
	}
	return text
}

// asCSV gives a column of estimates two more columns, for the ends of the intervals.
func asCSV(t swave.Table) ([]byte, error) {
	records := make([][]string, len(t.Rows)+1)
	for column, head := range t.Columns {
		suffixes := []string{""}
		if slices.ContainsFunc(t.Rows, func(row []any) bool { _, ok := row[column].(swave.Estimate); return ok }) {
			suffixes = []string{"", " low", " high"}
		}
		for part, suffix := range suffixes {
			records[0] = append(records[0], inert(head+suffix))
			for i, row := range t.Rows {
				text, isNumber := number(row[column])
				switch e, isEstimate := row[column].(swave.Estimate); {
				case isEstimate && !e.None:
					text, _ = number([]float64{e.Value, e.Low, e.High}[part])
				case isEstimate || part > 0:
					text = ""
				case !isNumber:
					text = inert(t.Text(i, column))
				}
				records[i+1] = append(records[i+1], text)
			}
		}
	}
	var data bytes.Buffer
	err := csv.NewWriter(&data).WriteAll(records)
	return data.Bytes(), err
}

func asJSON(t swave.Table) ([]byte, error) {
	rows := make([][]any, len(t.Rows))
	for i, row := range t.Rows {
		for column, cell := range row {
			text, isNumber := number(cell)
			switch e, isEstimate := cell.(swave.Estimate); {
			case cell == nil || e.None:
				cell = nil
			case isEstimate && math.Abs(e.Value)+math.Abs(e.Low)+math.Abs(e.High) <= math.MaxFloat64:
			case isNumber && json.Valid([]byte(text)):
				cell = json.Number(text)
			default:
				cell = t.Text(i, column)
			}
			rows[i] = append(rows[i], cell)
		}
	}
	return json.Marshal(struct {
		Format  int      `json:"format"`
		Title   string   `json:"title"`
		Columns []string `json:"columns"`
		Rows    [][]any  `json:"rows"`
	}{1, t.Title, t.Columns, rows})
}
