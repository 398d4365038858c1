package swave

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
)

// roundingLevel is the relative size below which an error says nothing of a scheme.
const roundingLevel = 1e-12

// meanSquare is a squared error, the level of rounding for it, and the share of its largest sample.
type meanSquare struct {
	stats.Estimate
	floor, share float64
}

func (c *convergence) result(tally *montecarlo.Tally) Result {
	mean := func(i int) stats.Estimate { return stats.Mean(tally.Mean(i), tally.Groups(i), tally.Samples) }
	// A level in which a sample failed has no error, and none has if the reference failed.
	finite := func(run int) bool { return tally.Failures[0].Count+tally.Failures[run].Count == 0 }
	result := c.assemble(c.record(tally), finite, func(run, norm int) meanSquare {
		worst := c.worstTime(tally, run, norm)
		return meanSquare{mean(worst), roundingLevel * roundingLevel * c.sizeOf(tally, norm), tally.Share(worst)}
	})
	if c.functional == nil {
		return result
	}
	for i := range c.schemes {
		rates := &result.Rates
		if i > 0 {
			rates = &result.Compared[i-1]
		}
		gaps := convert(c.levelsOf(i, finite), func(run int) stats.Estimate { return mean(c.functionals + run) })
		rates.Weak = weakRate(&result.Record, rates.sizes(), gaps, roundingLevel*math.Abs(tally.Mean(c.functionals)))
	}
	if finite(0) {
		value := estimateOf(mean(c.functionals))
		result.Functional = &value
	}
	return result
}

// sizeOf returns the reference's mean square in a norm, judged by its first and last state.
// Energy passes between ∇u and v, and either of u and v may be near zero at both times.
func (c *convergence) sizeOf(tally *montecarlo.Tally, norm int) float64 {
	atEnds := func(norm int) float64 { return max(tally.Mean(norm), tally.Mean(normCount+norm)) }
	if step := c.runs[0].Time(1); norm == normU {
		return max(atEnds(normU), step*step*atEnds(normV))
	}
	return max(atEnds(normGradU), atEnds(normV))
}

// levelsOf returns the runs of a scheme that have an error.
func (c *convergence) levelsOf(scheme int, finite func(run int) bool) (runs []int) {
	levels := (len(c.runs) - 1) / len(c.schemes)
	for run := 1 + scheme*levels; run <= (scheme+1)*levels; run++ {
		if finite(run) {
			runs = append(runs, run)
		}
	}
	return runs
}

func (c *convergence) assemble(record Record, finite func(run int) bool, measure func(run, norm int) meanSquare) *Convergence {
	result := &Convergence{Record: record}
	for i, scheme := range c.schemes {
		if rates := c.rates(&result.Record, scheme, c.levelsOf(i, finite), measure); i == 0 {
			result.Rates = rates
		} else {
			result.Compared = append(result.Compared, rates)
		}
	}
	c.noteDesign(&result.Record)
	return result
}

func (c *convergence) rates(record *Record, scheme Scheme, runs []int, measure func(run, norm int) meanSquare) Rates {
	rates := Rates{Scheme: nameOf(scheme), Steps: []float64{}}
	for _, run := range runs {
		if rates.Steps = append(rates.Steps, c.runs[run].Time(1)); c.inSpace() {
			rates.MeshSizes = append(rates.MeshSizes, c.runs[run].Model.Spec.Mesh.LongestEdge())
		}
	}
	share := 0.0
	for norm, rate := range [normCount]*Rate{&rates.U, &rates.GradU, &rates.V} {
		logs := make([]*stats.Estimate, len(runs))
		for level, run := range runs {
			square := measure(run, norm)
			value := math.Sqrt(max(0, square.Value))
			if square.Value <= square.floor {
				rate.Errors = append(rate.Errors, plusMinus(value, 0))
				record.note("zero-error", "Some errors are zero to rounding, so they have no order.")
				continue
			}
			log := stats.Combine([]float64{0.5}, []stats.Estimate{square.LogAbs()})
			factor := math.Exp(log.Margin())
			rate.Errors = append(rate.Errors, Estimate{Value: value, Low: value / factor, High: value * factor})
			logs[level], share = &log, max(share, square.share)
		}
		rate.fit(rates.sizes(), logs)
	}
	record.noteHeavyTail("an error of "+rates.Scheme, share)
	if !c.inSpace() {
		rates.Expected, _ = scheme.Info().Order.on(c.problem.F, c.problem.Sigma)
		c.problem.noteExpectedOrder(record, scheme, rates)
	}
	record.noteTrend(rates)
	return rates
}

func weakRate(record *Record, sizes []float64, gaps []stats.Estimate, floor float64) *Rate {
	var rate Rate
	logs := make([]*stats.Estimate, len(gaps))
	for level, gap := range gaps {
		size, margin := math.Abs(gap.Value), gap.Margin()
		rate.Errors = append(rate.Errors, Estimate{Value: size, Low: max(0, size-margin), High: size + margin})
		if size > max(margin, floor) {
			log := gap.LogAbs()
			logs[level] = &log
		} else {
			record.note("weak-error", "Some weak errors cannot be told from zero, so they have no order. Take more samples, or larger steps.")
		}
		if level > 0 && logs[level] != nil && logs[level-1] != nil && gap.Value*gaps[level-1].Value < 0 {
			record.note("weak-error", "A weak error changes its sign between two levels, so its order means little.")
		}
	}
	rate.fit(sizes, logs)
	return &rate
}

// worstTime returns the tally's index of a run's largest mean square in one norm.
func (c *convergence) worstTime(tally *montecarlo.Tally, run, norm int) int {
	first := c.offsets[run] + norm
	worst := first
	for at := range c.runs[run].Steps + 1 {
		if index := first + at*normCount; tally.Mean(index) > tally.Mean(worst) {
			worst = index
		}
	}
	return worst
}

// fit sets the orders from the logarithms of the errors. A nil one leaves no order where it would take part.
func (r *Rate) fit(sizes []float64, logs []*stats.Estimate) {
	slope := func(from, to int) Estimate {
		var x []float64
		var y []stats.Estimate
		for level := from; level < to && logs[level] != nil; level++ {
			x, y = append(x, math.Log(sizes[level])), append(y, *logs[level])
		}
		if len(x) < max(2, to-from) {
			return Estimate{None: true}
		}
		return estimateOf(stats.Slope(x, y))
	}
	r.Order = slope(0, len(logs))
	for level := 1; level < len(logs); level++ {
		r.Local = append(r.Local, slope(level-1, level+1))
	}
}
