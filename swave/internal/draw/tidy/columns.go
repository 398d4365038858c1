package tidy

import (
	"fmt"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// blocksOf lists the columns of each kind of result. Programs read their names, so these stay for
// good, and none may begin as the columns of parameters and random variables do.
func blocksOf(index int, result swave.Result, observed map[string]string) (blocks []*block) {
	about := result.About()
	begin := func(scheme string, rows int) *block {
		b := &block{rows: rows}
		b.constant("result", index)
		b.constant("scheme", scheme)
		b.constant("samples", about.Samples)
		blocks = append(blocks, b)
		return b
	}
	var scheme string // a stored result has no scheme if that was Go code
	if about.Study.Scheme != nil {
		scheme = study.NameOf(about.Study.Scheme)
	}
	switch r := result.(type) {
	case *swave.Path, *swave.Energy:
		trace := analysis.TraceOf(r)
		b := begin(scheme, len(trace.Time))
		b.constant("step", about.Study.Settings.Step)
		_, isPath := r.(*swave.Path)
		b.addTrace(trace, isPath, observed)
	case *swave.Convergence:
		for _, rates := range r.All() {
			begin(rates.Scheme, len(rates.Steps)).addRates(r, rates)
		}
	case *swave.Multilevel:
		begin(scheme, len(r.Levels)).addLevels(r)
	case *swave.Work:
		for i, rates := range r.All() {
			b := begin(rates.Scheme, len(rates.Steps))
			b.addRates(&r.Convergence, rates)
			b.estimates("seconds", r.Seconds[i])
		}
	}
	return blocks
}

// addTrace takes the names of the observables' columns.
func (b *block) addTrace(trace analysis.Trace, isPath bool, observed map[string]string) {
	add := func(name string, m analysis.Moments) {
		if isPath {
			b.numbers(name, m.Mean)
			return
		}
		b.means(name, m.Mean, m.Margin)
		if m.Variance != nil {
			b.numbers(name+"_variance", m.Variance)
		}
	}
	b.numbers("t", trace.Time)
	for _, energy := range trace.Energies("kinetic", "elastic", "total") {
		add(energy.Name, energy.Moments)
	}
	for i, probe := range trace.Probes {
		name := fmt.Sprint("probe_", i)
		add(name, probe.Moments)
		for axis, x := range probe.Point[:min(len(probe.Point), 3)] {
			b.constant(name+"_"+"xyz"[axis:axis+1], x)
		}
	}
	for _, observable := range trace.Observables() {
		add(observed[observable.Name], observable.Moments)
	}
}

func (b *block) addRates(c *swave.Convergence, rates swave.Rates) {
	b.numbers("step", rates.Steps)
	if c.Study.Settings.Refinements > 0 {
		b.numbers("mesh_size", rates.MeshSizes)
	}
	for _, norm := range analysis.NormsOf[swave.Rate](&rates) {
		b.estimates("error_"+norm.Key, norm.Rate.Errors)
		b.estimates("local_order_"+norm.Key, append([]swave.Estimate{{None: true}}, norm.Rate.Local...))
		b.repeated("order_"+norm.Key, norm.Rate.Order)
	}
	if c.Functional != nil {
		b.repeated("functional", *c.Functional)
	}
	var expected any
	if rates.Expected != 0 {
		expected = rates.Expected
	}
	b.constant("expected_order", expected)
}

func (b *block) addLevels(m *swave.Multilevel) {
	each := func(read func(swave.Level) float64) []float64 { return lists.Map(m.Levels, read) }
	b.numbers("step", each(func(l swave.Level) float64 { return l.Step }))
	if m.Study.Settings.RefineMesh {
		b.numbers("mesh_size", each(func(l swave.Level) float64 { return l.MeshSize }))
	}
	b.add("level_samples", func(row int) any { return m.Levels[row].Samples })
	b.means("level_mean", each(func(l swave.Level) float64 { return l.Mean }),
		each(func(l swave.Level) float64 { return l.Margin }))
	b.numbers("level_variance", each(func(l swave.Level) float64 { return l.Variance }))
	b.numbers("level_cost", each(func(l swave.Level) float64 { return l.Cost }))
	b.repeated("expectation", m.Estimate())
	b.constant("met", m.Met)
	b.constant("work", m.Work)
}
