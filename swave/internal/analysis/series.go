package analysis

import (
	"slices"
	"sort"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// timeline reads the series of a single run, up to its first failure.
type timeline struct {
	run   engine.RunOutcome
	times []float64
	// quantile turns a standard error into a margin.
	quantile float64
}

func timelineOf(o *engine.Outcome) timeline {
	run := o.Runs[0]
	times := run.Named(observe.Total).When.Times(o.Study.Equation.T)
	if run.Failures.Count > 0 {
		times = times[:sort.SearchFloat64s(times, run.Failures.Earliest)]
		times = times[:countFinite(run, len(times))]
	}
	return timeline{run, times, stats.Student(o.Samples)}
}

// values returns the means of a series, with a row of its width for each time.
// It is nil for a series that the study does not have.
func (t timeline) values(name string) []float64 {
	series := t.run.Named(name)
	if series == nil {
		return nil
	}
	return series.Mean[:len(t.times)*series.Width]
}

func (t timeline) rows(name string) [][]float64 {
	return slices.AppendSeq([][]float64{}, slices.Chunk(t.values(name), t.run.Named(name).Width))
}

func (t timeline) moments(name string) Moments {
	series := t.run.Named(name)
	if series == nil {
		return Moments{}
	}
	m := Moments{Mean: t.values(name)}
	m.Margin = make([]float64, len(m.Mean))
	if series.Variance == nil {
		m.Variance = make([]float64, len(m.Mean))
		return m
	}
	m.Variance = series.Variance[:len(m.Mean)]
	for i := range m.Margin {
		m.Margin[i] = t.quantile * series.StandardError[i]
	}
	return m
}

func (t timeline) momentsByTime(name string) (rows []Moments) {
	all := t.moments(name)
	width := t.run.Named(name).Width
	for at := range t.times {
		row := func(values []float64) []float64 { return values[at*width:][:width:width] }
		rows = append(rows, Moments{row(all.Mean), row(all.Variance), row(all.Margin)})
	}
	return rows
}

// largestShare is the most that one sample holds of a series' sum at any time.
func (t timeline) largestShare(name string) (largest float64) {
	shares := t.run.Named(name).Share
	for _, share := range shares[:min(len(shares), len(t.times))] {
		largest = max(largest, share)
	}
	return largest
}

// traceOf reads the times and the energies.
func traceOf(t timeline) *Trace {
	trace := &Trace{Time: t.times}
	fields := mirror.Keyed[[]float64](trace)
	for _, name := range study.Energies {
		m := t.moments(name)
		*fields[name] = m.Mean
		*fields[name+marginSuffix] = m.Margin
	}
	return trace
}

func (r *Record) pathOf(o *engine.Outcome) *Trace {
	t := timelineOf(o)
	r.noteDrift(o, t)
	p := traceOf(t)
	p.Geometry = o.Geometry()
	p.U = t.rows(observe.U)
	p.V = t.rows(observe.V)
	p.Observed = r.observedOf(o, t)
	return p
}

func (r *Record) energyOf(o *engine.Outcome) *Trace {
	t := timelineOf(o)
	e := traceOf(t)
	for i, point := range o.Study.Probes {
		e.Probes = append(e.Probes, Probe{point, t.moments(observe.Probe(i))})
	}
	if o.Study.Fields {
		e.Fields = &Fields{o.Geometry(), t.momentsByTime(observe.U), t.momentsByTime(observe.V)}
	}
	share := t.largestShare(observe.Total)
	if e.Potential != nil {
		// A potential may be negative, and a share of a sum near zero says nothing.
		share = max(t.largestShare(observe.Kinetic), t.largestShare(observe.Elastic))
	}
	r.noteHeavyTail("the energy", share)
	e.Observed = r.observedOf(o, t)
	e.TotalValues = r.keptValues(t, observe.Total)
	r.noteDrift(o, t)
	return e
}
