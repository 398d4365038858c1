package tablefile

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"unicode"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
)

// byteOrderMark tells Excel that a file is UTF-8. Plain ASCII does without, for simpler readers.
const byteOrderMark = "\ufeff"

// asCSV gives a column of estimates two more columns, for the ends of the intervals. CSV has no
// title, so the mark of a partial table gets a column too.
func asCSV(t swave.Table) ([]byte, error) {
	if reason := partial.InTitle(t.Title); reason != "" && !slices.Contains(t.Columns, "partial") {
		t.Columns = append(t.Columns, "partial")
		for i := range t.Rows {
			t.Rows[i] = append(t.Rows[i], partial.Mark(reason))
		}
	}
	records := make([][]string, len(t.Rows)+1)
	for column, head := range t.Columns {
		suffixes := []string{""}
		if hasEstimates(t, column) {
			suffixes = []string{"", " low", " high"}
		}
		for part, suffix := range suffixes {
			records[0] = append(records[0], inert(head+suffix))
			for row := range t.Rows {
				records[row+1] = append(records[row+1], csvCell(t, row, column, part))
			}
		}
	}
	var data bytes.Buffer
	err := csv.NewWriter(&data).WriteAll(records)
	if bytes.ContainsFunc(data.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return append([]byte(byteOrderMark), data.Bytes()...), err
	}
	return data.Bytes(), err
}

func hasEstimates(t swave.Table, column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []any) bool {
		_, isEstimate := row[column].(swave.Estimate)
		return isEstimate
	})
}

// csvCell returns a cell's value as part 0, and the ends of its interval as parts 1 and 2.
func csvCell(t swave.Table, row, column, part int) string {
	cell := t.Rows[row][column]
	estimate, isEstimate := cell.(swave.Estimate)
	switch {
	case isEstimate && !estimate.None:
		cell = []float64{estimate.Value, estimate.Low, estimate.High}[part]
	case isEstimate || part > 0:
		return ""
	}
	if text, isNumber := number(cell); isNumber {
		return text
	}
	return inert(t.Text(row, column))
}

// inert keeps a spreadsheet from running text as a formula.
func inert(text string) string {
	start := strings.TrimLeft(text, " \t\r\n")
	if start != "" && strings.Contains("=+-@", start[:1]) {
		return "'" + text
	}
	return text
}
