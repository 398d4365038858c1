// Package tidy lays results out for pandas: one observation a row, under plain names.
//
// Each scheme of each result gives a block of rows, with a column for each of its series. [Table]
// stacks the blocks, and adds the columns that tell their studies apart.
package tidy

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
)

// block is the rows of one scheme in one result.
type block struct {
	rows    int
	columns []column
}

type column struct {
	name string
	cell func(row int) any
}

// Table stacks the results. It has every column that one of them has, then the parameters, and
// last what describes the studies.
func Table(results ...swave.Result) swave.Table {
	var table swave.Table
	var blocks []*block
	parameters, random, observed := columnNames(results)
	described := map[string]any{}
	for index, result := range results {
		description := describe(result.About(), parameters, random)
		maps.Copy(described, description)
		if reason := result.About().Incomplete; reason != "" {
			table.Title = partial.Titled(fmt.Sprintf("in result %d, %s", index, reason), "")
		}
		for _, b := range blocksOf(index, result, observed) {
			for _, c := range b.columns {
				if !slices.Contains(table.Columns, c.name) {
					table.Columns = append(table.Columns, c.name)
				}
			}
			for name, cell := range description {
				b.constant(name, cell)
			}
			blocks = append(blocks, b)
		}
	}
	table.Columns = slices.Concat(table.Columns, sorted(parameters), sorted(random))
	for _, c := range studyColumns {
		if described[c.name] != nil {
			table.Columns = append(table.Columns, c.name)
		}
	}
	for _, b := range blocks {
		table.Rows = append(table.Rows, b.under(table.Columns)...)
	}
	return table
}

// Made reports whether a table has the head that Table gives it.
func Made(table swave.Table) bool {
	head := []string{"result", "scheme", "samples"}
	return len(table.Columns) > len(head) && slices.Equal(table.Columns[:len(head)], head)
}

func (b *block) under(heads []string) [][]any {
	rows := make([][]any, b.rows)
	for row := range rows {
		rows[row] = make([]any, len(heads))
	}
	for _, c := range b.columns {
		place := slices.Index(heads, c.name)
		for row := range rows {
			rows[row][place] = c.cell(row)
		}
	}
	return rows
}

func (b *block) add(name string, cell func(row int) any) {
	b.columns = append(b.columns, column{name, cell})
}

func (b *block) constant(name string, value any) { b.add(name, func(int) any { return value }) }

func (b *block) numbers(name string, values []float64) {
	b.add(name, func(row int) any { return finite(values[row]) })
}

// estimates adds three columns: for the values, and for the ends of their intervals.
func (b *block) estimates(name string, values []swave.Estimate) {
	for part, suffix := range []string{"", "_low", "_high"} {
		b.add(name+suffix, func(row int) any {
			e := values[row]
			if e.None {
				return nil
			}
			return finite([]float64{e.Value, e.Low, e.High}[part])
		})
	}
}

func (b *block) repeated(name string, e swave.Estimate) {
	b.estimates(name, slices.Repeat([]swave.Estimate{e}, b.rows))
}

func (b *block) means(name string, means, margins []float64) {
	values := make([]swave.Estimate, len(means))
	for i, mean := range means {
		values[i] = swave.Estimate{Value: mean, Low: mean - margins[i], High: mean + margins[i]}
	}
	b.estimates(name, values)
}

func finite(x float64) any {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return x
}
