package analysis

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/exact"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// roundingLevel is the relative size below which an error says nothing of a scheme.
const roundingLevel = 1e-12

// Convergence is the errors of a study's schemes.
type Convergence struct {
	Rates
	Compared   []Rates   `json:"compared"`
	Functional *Estimate `json:"functional"`
	// Seconds is set in a work–precision study.
	Seconds [][]Estimate `json:"seconds"`
}

// Rates are the errors and orders of one scheme.
type Rates struct {
	Scheme    string    `json:"scheme"`
	Expected  float64   `json:"expected_order"`
	Steps     []float64 `json:"steps"`
	MeshSizes []float64 `json:"mesh_sizes"`
	U         Rate      `json:"u"`
	GradU     Rate      `json:"grad_u"`
	V         Rate      `json:"v"`
	Weak      *Rate     `json:"weak"`
}

// sizes returns what the orders refer to.
func (r Rates) sizes() []float64 {
	if r.MeshSizes != nil {
		return r.MeshSizes
	}
	return r.Steps
}

// comparison reads the runs of a study against its reference, and adds to a record's notes.
type comparison struct {
	*engine.Outcome
	record    *Record
	reference engine.RunOutcome
}

func (r *Record) convergenceOf(o *engine.Outcome) *Convergence {
	c := comparison{o, r, o.Runs[0]}
	levels := c.levelsByScheme()
	all := make([]Rates, len(levels))
	for i, method := range o.Study.Studied() {
		all[i] = c.strongRates(study.NameOf(method), levels[i])
		if o.Study.Refinements == 0 {
			all[i].Expected, _ = orderOn(method, o.Findings)
			c.noteExpectedOrder(method, all[i])
		}
		r.noteTrend(all[i])
	}
	c.noteDesign()
	result := &Convergence{}
	if o.Study.Functional.IsSet() {
		for i := range all {
			all[i].Weak = c.weakRate(all[i].sizes(), levels[i])
		}
		if c.reference.Failures.Count == 0 {
			result.Functional = new(estimateOf(c.functional(c.reference)))
		}
	}
	result.Rates = all[0]
	result.Compared = append(result.Compared, all[1:]...)
	return result
}

// levelsByScheme returns the runs that have an error.
// One in which a sample failed has none, and no run has one if the reference failed.
func (c comparison) levelsByScheme() (levels [][]engine.RunOutcome) {
	failed := func(run engine.RunOutcome) bool {
		return c.reference.Failures.Count+run.Failures.Count > 0
	}
	runs := c.Runs[1:]
	for ofScheme := range slices.Chunk(runs, len(runs)/len(c.Study.Studied())) {
		levels = append(levels, slices.DeleteFunc(slices.Clone(ofScheme), failed))
	}
	return levels
}

func (c comparison) strongRates(name string, levels []engine.RunOutcome) Rates {
	rates := Rates{Scheme: name, Steps: []float64{}}
	for _, run := range levels {
		rates.Steps = append(rates.Steps, run.Step)
		if c.Study.Refinements > 0 {
			rates.MeshSizes = append(rates.MeshSizes, run.MeshSize)
		}
	}
	largestShare := 0.0
	for norm, rate := range []*Rate{&rates.U, &rates.GradU, &rates.V} {
		var share float64
		*rate, share = c.strongRate(observe.Squares[norm], rates.sizes(), levels)
		largestShare = max(largestShare, share)
	}
	c.record.noteHeavyTail("an error of "+name, largestShare)
	return rates
}

// strongRate also returns the most that one sample holds of any of its errors.
func (c comparison) strongRate(
	norm string, sizes []float64, levels []engine.RunOutcome,
) (rate Rate, largestShare float64) {
	logs := make([]*stats.Estimate, len(levels))
	for level, run := range levels {
		square, share := c.worstSquare(run.Named(norm))
		value := math.Sqrt(max(0, square.Value))
		if square.Value <= c.roundingOf(run, norm) {
			rate.Errors = append(rate.Errors, PlusMinus(value, 0))
			c.record.AddNote("zero-error",
				"Some errors are zero to rounding, so they have no order.")
			continue
		}
		c.noteLostDigits(run, norm, square.Value)
		log := stats.Combine([]float64{0.5}, []stats.Estimate{square.LogAbs()})
		factor := math.Exp(log.Margin())
		interval := Estimate{Value: value, Low: value / factor, High: value * factor}
		rate.Errors = append(rate.Errors, interval)
		logs[level] = &log
		largestShare = max(largestShare, share)
	}
	rate.fit(sizes, logs)
	return rate, largestShare
}

// worstSquare returns a mean square at the time when it is largest.
func (c comparison) worstSquare(series *engine.Series) (square stats.Estimate, share float64) {
	worst := 0
	for at, mean := range series.Mean {
		if mean > series.Mean[worst] {
			worst = at
		}
	}
	if c.record.Exact {
		return stats.Estimate{Value: series.Mean[worst]}, 0
	}
	return stats.Mean(series.Mean[worst], series.Groups[worst], c.Samples), series.Share[worst]
}

// roundingOf returns the mean square error that rounding alone may cause.
func (c comparison) roundingOf(run engine.RunOutcome, norm string) float64 {
	if c.record.Exact {
		// The difference of the moments keeps half the digits of a sampled error.
		return roundingLevel * slices.Max(run.Named(exact.Size(norm)).Mean)
	}
	// Energy passes between ∇u and v, and either of u and v may be near zero at both 0 and T.
	atEnds := func(norm string) float64 { return slices.Max(c.reference.Named(norm).Mean) }
	size := max(atEnds(observe.SquareGradU), atEnds(observe.SquareV))
	if step := c.reference.Step; norm == observe.SquareU {
		size = max(atEnds(observe.SquareU), step*step*atEnds(observe.SquareV))
	}
	return roundingLevel * roundingLevel * size
}

// noteLostDigits warns of an exact error that rounding may have changed by several per cent.
// The rounding of the moments grows with the reference's steps.
func (c comparison) noteLostDigits(run engine.RunOutcome, norm string, square float64) {
	if !c.record.Exact {
		return
	}
	size := slices.Max(run.Named(exact.Size(norm)).Mean)
	if square < 0x1p-52*float64(c.reference.Steps)*size {
		c.record.AddNote("zero-error", "The smallest exact errors are near the rounding of the "+
			"moments, which may change them and their orders. Sampled errors keep more digits.")
	}
}

func (c comparison) functional(run engine.RunOutcome) stats.Estimate {
	series := run.Named(observe.Functional)
	return stats.Mean(series.Mean[0], series.Groups[0], c.Samples)
}

func (c comparison) weakRate(sizes []float64, levels []engine.RunOutcome) *Rate {
	var rate Rate
	rounding := roundingLevel * math.Abs(c.functional(c.reference).Value)
	logs := make([]*stats.Estimate, len(levels))
	for level, run := range levels {
		gap := c.functional(run)
		size := math.Abs(gap.Value)
		margin := gap.Margin()
		interval := Estimate{Value: size, Low: max(0, size-margin), High: size + margin}
		rate.Errors = append(rate.Errors, interval)
		if !(size > max(margin, rounding)) {
			c.record.AddNote("weak-error", "Some weak errors cannot be told from zero, "+
				"so they have no order. Take more samples, or larger steps.")
			continue
		}
		logs[level] = new(gap.LogAbs())
		if level > 0 && logs[level-1] != nil && gap.Value*c.functional(levels[level-1]).Value < 0 {
			c.record.AddNote("weak-error",
				"A weak error changes its sign between two levels, so its order means little.")
		}
	}
	rate.fit(sizes, logs)
	return &rate
}
