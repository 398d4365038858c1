package swave

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/stats"
)

// roundingLevel is the relative size below which an error says nothing of a scheme.
const roundingLevel = 1e-12

func (c *convergence) result(tally *montecarlo.Tally) Result {
	result := &Convergence{Record: c.record(tally)}
	levels := (len(c.runs) - 1) / len(c.schemes)
	for i, scheme := range c.schemes {
		// A level in which a sample failed has no error, and none has if the reference failed.
		var runs []int
		for run := 1 + i*levels; run <= (i+1)*levels; run++ {
			if tally.Failures[0].Count+tally.Failures[run].Count == 0 {
				runs = append(runs, run)
			}
		}
		rates := c.rates(&result.Record, tally, scheme, runs)
		if i == 0 {
			result.Rates = rates
		} else {
			result.Compared = append(result.Compared, rates)
		}
	}
	c.noteDesign(&result.Record)
	return result
}

func (c *convergence) rates(record *Record, tally *montecarlo.Tally, scheme Scheme, runs []int) Rates {
	rates := Rates{Scheme: nameOf(scheme), Steps: []float64{}}
	rates.Expected, _ = scheme.Info().Order.on(c.problem.f, c.problem.sigma)
	for _, run := range runs {
		rates.Steps = append(rates.Steps, c.runs[run].Time(1))
	}
	share := 0.0
	for norm, rate := range [normCount]*Rate{&rates.U, &rates.GradU, &rates.V} {
		floor := roundingLevel * roundingLevel * max(tally.Mean(norm), tally.Mean(normCount+norm))
		logs := make([]*stats.Estimate, len(runs))
		for level, run := range runs {
			worst := c.worstTime(tally, run, norm)
			meanSquare := tally.Mean(worst)
			if meanSquare <= floor {
				rate.Errors = append(rate.Errors, plusMinus(math.Sqrt(max(0, meanSquare)), 0))
				record.note("zero-error", "Some errors are zero to rounding, so they have no order.")
				continue
			}
			log := stats.Combine([]float64{0.5}, []stats.Estimate{stats.Mean(meanSquare, tally.Groups(worst), tally.Samples).LogAbs()})
			value, factor := math.Sqrt(meanSquare), math.Exp(log.Margin())
			rate.Errors = append(rate.Errors, Estimate{Value: value, Low: value / factor, High: value * factor})
			logs[level], share = &log, max(share, tally.Share(worst))
		}
		rate.fit(rates.Steps, logs)
	}
	record.noteHeavyTail("an error of "+rates.Scheme, share)
	c.problem.noteOrders(record, scheme, rates)
	return rates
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
