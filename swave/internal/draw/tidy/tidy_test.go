package tidy_test

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/tidy"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestResultsAreStackedAndKeepTheirOwnParameters(t *testing.T) {
	plain := OneStep(Small("u"))
	scaled := OneStep(With(Small("c*u"), func(p *swave.Problem) {
		p.Parameters = map[string]float64{"c": 2}
	}))
	table := tidy.Table(plain, scaled)
	if !tidy.Made(table) || tidy.Made(plain.Table()) {
		t.Errorf("the columns are %v", table.Columns)
	}
	for name, want := range map[string][]any{
		"result":  {0, 0, 1, 1},
		"total":   {plain.Total[0], plain.Total[1], scaled.Total[0], scaled.Total[1]},
		"param_c": {nil, nil, 2.0, 2.0},
	} {
		var got []any
		for _, row := range table.Rows {
			got = append(got, row[slices.Index(table.Columns, name)])
		}
		if !slices.Equal(got, want) {
			t.Errorf("the column %s is %v, want %v", name, got, want)
		}
	}
}
