package show

import (
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/draw/tidy"
)

// Tidy stacks results, such as those of a sweep, in one table for pandas or R:
//
//	show.Check(show.SaveTable(show.Tidy(results...), "sweep.csv"))
//
// A row is one recorded time, or one scheme at one level. Columns have plain names, such as step,
// error_u, error_u_low, order_u, param_c and sigma;
// docs/results.md lists them. A cell is empty where there is no number, or where its result lacks
// the column.
//
// It ends the cell or program if there is no result, or one is nil.
func Tidy[R swave.Result](results ...R) swave.Table {
	all := lists.Map(results, func(result R) swave.Result { return result })
	if len(all) == 0 || slices.ContainsFunc(all, isNil) {
		stop(errNoResult)
	}
	return tidy.Table(all...)
}
