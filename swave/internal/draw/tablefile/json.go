package tablefile

import (
	"encoding/json"
	"math"

	"github.com/stochwave/stochwave/swave"
)

func asJSON(t swave.Table) ([]byte, error) {
	return json.Marshal(struct {
		Format  int      `json:"format"`
		Title   string   `json:"title"`
		Columns []string `json:"columns"`
		Rows    [][]any  `json:"rows"`
	}{1, t.Title, t.Columns, cellsOf(t, jsonCell)})
}

// jsonCell falls back on text for what JSON has no number for, such as NaN.
func jsonCell(t swave.Table, row, column int) any {
	cell := t.Rows[row][column]
	text, isNumber := number(cell)
	e, isEstimate := cell.(swave.Estimate)
	switch {
	case cell == nil || e.None:
		return nil
	case isEstimate && math.Abs(e.Value)+math.Abs(e.Low)+math.Abs(e.High) <= math.MaxFloat64:
		return e
	case isNumber && json.Valid([]byte(text)):
		return json.Number(text)
	}
	return t.Text(row, column)
}
