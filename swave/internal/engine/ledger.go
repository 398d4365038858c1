package engine

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
)

// maxRecorded limits the numbers that a study holds.
const maxRecorded = 200_000_000

// ledger gives each sum its place in a tally, and is the only one to know it.
//
// Checkpoints store tallies, so this order is a format: by observer, then by run. Consecutive sums
// of one run and one schedule share a table, which has a row for each time.
type ledger struct {
	entries []*entry
	// byMeter has the entries of each observer in each run, where there are any.
	byMeter [][]*entry
	layout  montecarlo.Layout
	// kept counts the values that are kept of each sample.
	kept int
}

// entry is a sum with its place.
type entry struct {
	Sum
	observer, run int
	table         *table
	column        int
	// list is the place among the listed values of a sample.
	list int
}

type table struct{ start, width int }

// index returns where value i at the observed time number at lies in a tally.
func (e *entry) index(at, i int) int { return e.table.start + at*e.table.width + e.column + i }

func (e *entry) size() int { return e.When.Count() * e.Width }

func newLedger(o Outline, observers []Observer) *ledger {
	// Orders are functions of several means, whose intervals need the sums by group.
	l := &ledger{layout: montecarlo.Layout{Runs: len(o.Runs), Grouped: o.MeasuresErrors()}}
	var last *entry
	for i, observer := range observers {
		for run := range o.Runs {
			first := len(l.entries)
			for _, sum := range observer.Sums(o, run) {
				e := &entry{Sum: sum, observer: i, run: run}
				l.entries = append(l.entries, e)
				if sum.Kept {
					l.kept += e.size()
					continue
				}
				if sum.Listed {
					e.list = l.layout.Listed
					l.layout.Listed++
				}
				e.table = &table{start: l.layout.Values}
				if last != nil && last.run == run && last.When == sum.When {
					e.table = last.table
				}
				e.column = e.table.width
				e.table.width += sum.Width
				l.layout.Values += e.size()
				last = e
			}
			if own := l.entries[first:]; len(own) > 0 {
				l.byMeter = append(l.byMeter, own)
			}
		}
	}
	return l
}

// CheckRecorded refuses a run that would hold too many numbers.
func CheckRecorded(values float64) error {
	if values > maxRecorded {
		return fmt.Errorf("the run would record %.3g values and the limit is %d; "+
			"use larger steps, or record less often with every where the study takes it",
			values, maxRecorded)
	}
	return nil
}
