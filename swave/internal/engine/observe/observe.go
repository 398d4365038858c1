// Package observe holds what a study can record, with one observer in each file.
// A new one registers itself, and its sums then reach results, checkpoints and the cache by name.
package observe

import (
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

var byRank = map[int]engine.Observer{}

// register adds an observer. Checkpoints store sums in the order of these ranks, so a rank stays
// for good, and a new observer takes a higher one.
func register(rank int, observer engine.Observer) {
	if byRank[rank] != nil {
		panic("observe: two observers have one rank")
	}
	byRank[rank] = observer
}

// All returns every observer, by rank.
func All() (observers []engine.Observer) {
	for _, rank := range slices.Sorted(maps.Keys(byRank)) {
		observers = append(observers, byRank[rank])
	}
	return observers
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
