package analysis

import (
	"slices"
	"sort"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
)

// Path is one sample.
type Path struct {
	Geometry Geometry    `json:"geometry"`
	Time     []float64   `json:"time"`
	U        [][]float64 `json:"u"`
	V        [][]float64 `json:"v"`
	Kinetic  []float64   `json:"kinetic"`
	Elastic  []float64   `json:"elastic"`
	Total    []float64   `json:"total"`

	Potential []float64              `json:"potential,omitempty"`
	Observed  map[string]*Observable `json:"observed,omitempty"`
}

// Energy is means over time.
type Energy struct {
	Time          []float64 `json:"time"`
	Kinetic       []float64 `json:"kinetic"`
	Elastic       []float64 `json:"elastic"`
	Total         []float64 `json:"total"`
	KineticMargin []float64 `json:"kinetic_margin"`
	ElasticMargin []float64 `json:"elastic_margin"`
	TotalMargin   []float64 `json:"total_margin"`
	Probes        []Probe   `json:"probes"`
	Fields        *Fields   `json:"fields"`

	Potential       []float64 `json:"potential,omitempty"`
	PotentialMargin []float64 `json:"potential_margin,omitempty"`
	Balance         []float64 `json:"balance,omitempty"`
	BalanceMargin   []float64 `json:"balance_margin,omitempty"`

	Observed    map[string]*Observable `json:"observed,omitempty"`
	TotalValues []float64              `json:"total_values,omitempty"`
}

// Moments describe a row of random numbers.
type Moments struct {
	Mean     []float64 `json:"mean"`
	Variance []float64 `json:"variance"`
	Margin   []float64 `json:"margin"`
}

// Probe is u at one point.
type Probe struct {
	Point []float64 `json:"point"`
	Moments
}

// Fields are u and v at all nodes.
type Fields struct {
	Geometry Geometry  `json:"geometry"`
	U        []Moments `json:"u"`
	V        []Moments `json:"v"`
}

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

func (r *Record) pathOf(o *engine.Outcome) *Path {
	t := timelineOf(o)
	r.noteDrift(o, t)
	return &Path{
		Geometry: o.Geometry(),
		Time:     t.times,
		U:        t.rows(observe.U),
		V:        t.rows(observe.V),
		Kinetic:  t.values(observe.Kinetic),
		Elastic:  t.values(observe.Elastic),
		Total:    t.values(observe.Total),

		Potential: t.values(observe.Potential),
		Observed:  r.observedOf(o, t),
	}
}

func (r *Record) energyOf(o *engine.Outcome) *Energy {
	t := timelineOf(o)
	e := &Energy{
		Time:          t.times,
		Kinetic:       t.values(observe.Kinetic),
		Elastic:       t.values(observe.Elastic),
		Total:         t.values(observe.Total),
		KineticMargin: t.moments(observe.Kinetic).Margin,
		ElasticMargin: t.moments(observe.Elastic).Margin,
		TotalMargin:   t.moments(observe.Total).Margin,

		Potential:       t.values(observe.Potential),
		PotentialMargin: t.moments(observe.Potential).Margin,
		Balance:         t.values(observe.Balance),
		BalanceMargin:   t.moments(observe.Balance).Margin,
	}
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
