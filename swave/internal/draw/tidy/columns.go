package tidy

import (
	"fmt"
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// blocksOf lists the columns of each kind of result. Programs read their names, so these stay for
// good, and none may begin as the columns of parameters and random variables do.
func blocksOf(index int, result swave.Result) (blocks []*block) {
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
	overTime := func(times []float64) *block {
		b := begin(scheme, len(times))
		b.constant("step", about.Study.Settings.Step)
		b.numbers("t", times)
		return b
	}
	switch r := result.(type) {
	case *swave.Path:
		overTime(r.Time).addPath(r)
	case *swave.Energy:
		overTime(r.Time).addEnergy(r)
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

func (b *block) addPath(p *swave.Path) {
	b.numbers("kinetic", p.Kinetic)
	b.numbers("elastic", p.Elastic)
	b.numbers("total", p.Total)
	if p.Potential != nil {
		b.numbers("potential", p.Potential)
	}
}

func (b *block) addEnergy(e *swave.Energy) {
	b.means("kinetic", e.Kinetic, e.KineticMargin)
	b.means("elastic", e.Elastic, e.ElasticMargin)
	b.means("total", e.Total, e.TotalMargin)
	if e.Potential != nil {
		b.means("potential", e.Potential, e.PotentialMargin)
	}
	if e.Balance != nil {
		b.means("balance", e.Balance, e.BalanceMargin)
	}
	for i, probe := range e.Probes {
		name := fmt.Sprint("probe_", i)
		b.means(name, probe.Mean, probe.Margin)
		b.numbers(name+"_variance", probe.Variance)
		for axis, x := range probe.Point[:min(len(probe.Point), 3)] {
			b.constant(name+"_"+"xyz"[axis:axis+1], x)
		}
	}
}

func (b *block) addObserved(result swave.Result, columns map[string]string) {
	observed := observedIn(result)
	for _, name := range slices.Sorted(maps.Keys(observed)) {
		if _, isPath := result.(*swave.Path); isPath {
			b.numbers(columns[name], observed[name].Mean)
			continue
		}
		b.means(columns[name], observed[name].Mean, observed[name].Margin)
		b.numbers(columns[name]+"_variance", observed[name].Variance)
	}
}

func (b *block) addRates(c *swave.Convergence, rates swave.Rates) {
	b.numbers("step", rates.Steps)
	if c.Study.Settings.Refinements > 0 {
		b.numbers("mesh_size", rates.MeshSizes)
	}
	b.addRate("u", rates.U)
	b.addRate("grad_u", rates.GradU)
	b.addRate("v", rates.V)
	if rates.Weak != nil {
		b.addRate("weak", *rates.Weak)
	}
	if rates.VDual != nil {
		b.addRate("v_dual", *rates.VDual)
	}
	if rates.UMax != nil {
		b.addRate("u_max", *rates.UMax)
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

func (b *block) addRate(norm string, rate swave.Rate) {
	b.estimates("error_"+norm, rate.Errors)
	b.estimates("local_order_"+norm, append([]swave.Estimate{{None: true}}, rate.Local...))
	b.repeated("order_"+norm, rate.Order)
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
