package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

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
	VDual     *Rate     `json:"v_dual,omitempty"`
	UMax      *Rate     `json:"u_max,omitempty"`
	RoughV    bool      `json:"rough_v,omitempty"`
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
		c.expect(method, &all[i])
		r.noteTrend(all[i], o.Study.AllNorms)
		c.noteInitialError(levels[i], all[i])
	}
	if r.Samples < 100 && c.Random && !r.Exact {
		r.AddNote("few-samples", "The number of samples is %d. "+
			"Intervals need about 100 to be trusted, and one sample gives none.", r.Samples)
	}
	if o.Study.Refinements == 0 {
		c.noteReference(all)
	}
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
	measure := func(norm string) *Rate {
		if c.Runs[1].Named(norm) == nil {
			return nil
		}
		rate, share := c.strongRate(norm, rates.sizes(), levels)
		largestShare = max(largestShare, share)
		return &rate
	}
	rates.U = *measure(observe.SquareU)
	rates.GradU = *measure(observe.SquareGradU)
	rates.V = *measure(observe.SquareV)
	rates.VDual = measure(observe.SquareVDual)
	rates.UMax = measure(observe.SquareUMax)
	rates.RoughV = rates.VDual != nil && c.hasRoughV()
	c.record.noteHeavyTail("an error of "+name, largestShare)
	return rates
}

// strongRate measures the error max over t of √(E ‖e(t)‖²) on each level. Its interval is symmetric
// in the logarithm, where the order is fitted. It also returns the most that one sample holds of
// any of these means.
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
	worst := floats.MaxIdx(series.Mean)
	if c.record.Exact {
		return stats.Estimate{Value: series.Mean[worst]}, 0
	}
	return stats.Mean(series.Mean[worst], series.Groups[worst], c.Samples), series.Share[worst]
}

func (c comparison) functional(run engine.RunOutcome) stats.Estimate {
	series := run.Named(observe.Functional)
	return stats.Mean(series.Mean[0], series.Groups[0], c.Samples)
}

// weakRate measures |E (φ(level) − φ(reference))|, with both on the same paths.
func (c comparison) weakRate(sizes []float64, levels []engine.RunOutcome) *Rate {
	var rate Rate
	rounding := stats.Rounding * math.Abs(c.functional(c.reference).Value)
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
