package analysis

import (
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/problem"

	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Trace is a result over time, of which swave.Path and swave.Energy each show a part.
// Each of study.Energies has a field with that key, and one for its margin.
type Trace struct {
	Time            []float64 `json:"time"`
	Kinetic         []float64 `json:"kinetic"`
	KineticMargin   []float64 `json:"kinetic_margin"`
	Elastic         []float64 `json:"elastic"`
	ElasticMargin   []float64 `json:"elastic_margin"`
	Potential       []float64 `json:"potential,omitempty"`
	PotentialMargin []float64 `json:"potential_margin,omitempty"`
	Total           []float64 `json:"total"`
	TotalMargin     []float64 `json:"total_margin"`
	Balance         []float64 `json:"balance,omitempty"`
	BalanceMargin   []float64 `json:"balance_margin,omitempty"`
	TotalValues     []float64 `json:"total_values,omitempty"`

	Observed map[string]*Observable `json:"observed,omitempty"`
	Probes   []Probe                `json:"probes"`
	Fields   *Fields                `json:"fields"`
	Geometry problem.Geometry       `json:"geometry"`
	U        [][]float64            `json:"u"`
	V        [][]float64            `json:"v"`
}

const marginSuffix = "_margin"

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
	Geometry problem.Geometry `json:"geometry"`
	U        []Moments        `json:"u"`
	V        []Moments        `json:"v"`
}

// Series is one quantity at the times of a trace.
type Series struct {
	Name string
	Moments
}

// TraceOf returns the trace behind a result of package swave, which is empty if it has no times.
func TraceOf(result any) (t Trace) {
	if reflect.Indirect(reflect.ValueOf(result)).FieldByName("Time").IsValid() {
		mirror.Fill(&t, result)
	}
	return t
}

// Energies lists those that the trace has, starting with the given names. They have no variance.
func (t Trace) Energies(first ...string) (series []Series) {
	fields := mirror.Keyed[[]float64](&t)
	names := slices.Concat(first, study.Energies)
	for i, name := range names {
		m := Moments{Mean: *fields[name], Margin: *fields[name+marginSuffix]}
		if slices.Index(names, name) == i && (m.Mean != nil || len(m.Margin) > 0) {
			series = append(series, Series{name, m})
		}
	}
	return series
}

// Observables lists the integrals of the setting Observe, sorted by name.
func (t Trace) Observables() (series []Series) {
	for _, name := range slices.Sorted(maps.Keys(t.Observed)) {
		series = append(series, Series{name, t.Observed[name].Moments})
	}
	return series
}

// Series lists the energies, the observables and the probes, under the heads of their columns.
func (t Trace) Series() []Series {
	series := append(t.Energies(), t.Observables()...)
	for _, probe := range t.Probes {
		series = append(series, Series{fmt.Sprint("u at ", probe.Point), probe.Moments})
	}
	return series
}
