// Package observe holds what a study can record, with one observer in each file.
// The sums of one that is among [All] reach results, checkpoints and the cache by name.
package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// All returns the observers of a study. Checkpoints store sums in this order, so it stays for good,
// and a new observer comes last.
func All() []engine.Observer {
	return []engine.Observer{
		energy{}, probes{}, fields{}, strongErrors{}, functional{}, balance{}, observables{},
		furtherNorms{},
	}
}

// numbers declares sums of one value at each time.
func numbers(when engine.Schedule, names ...string) (sums []engine.Sum) {
	for _, name := range names {
		sums = append(sums, engine.Sum{Name: name, When: when, Width: 1})
	}
	return sums
}

// meterOfNumbers serves sums of one value each. measure gets a row for each of them.
func meterOfNumbers(count int, measure func(rows []lanes.Row)) engine.Meter {
	rows := make([]lanes.Row, count)
	return func(values [][]lanes.Row) {
		measure(rows)
		for i := range rows {
			values[i] = rows[i : i+1]
		}
	}
}
