package analysis

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
)

// Observable is one integral over time.
type Observable struct {
	Moments
	Values []float64 `json:"values,omitempty"`
}

func (r *Record) observedOf(o *engine.Outcome, t timeline) (observed map[string]*Observable) {
	if len(o.Study.Observe) > 0 {
		observed = map[string]*Observable{}
	}
	for _, name := range o.Study.Observables() {
		sum := observe.Observable(name)
		moments := t.moments(sum)
		for i, variance := range moments.Variance {
			// JSON has no infinity, and the margin is right all the same.
			moments.Variance[i] = min(variance, math.MaxFloat64)
		}
		observed[name] = &Observable{moments, r.keptValues(t, sum)}
		// Where signs cancel, one sample's share of the sum says nothing.
		isSome := func(share float64) bool { return share > 0 }
		if !slices.ContainsFunc(t.values(observe.Negative(name)), isSome) {
			r.noteHeavyTail("the "+sum, t.largestShare(sum))
		}
	}
	return observed
}

// keptValues returns each sample's value of a series at T, if they are kept and all got there.
func (r *Record) keptValues(t timeline, name string) []float64 {
	values := t.run.Named(name).Values
	if values != nil && t.run.Failures.Count > 0 {
		r.AddNote("no-effect", "KeepValues had no effect: not all samples reached the time T.")
		return nil
	}
	return values
}

// countFinite counts those of the first times at which all observables are finite. On the way to a
// blow-up, they may overflow before the solution does.
func countFinite(run engine.RunOutcome, times int) int {
	isLost := func(x float64) bool { return !engine.IsMeasurable(x) }
	for _, series := range run.Series {
		if !series.MustBeFinite {
			continue
		}
		if at := slices.IndexFunc(series.Mean[:times], isLost); at >= 0 {
			times = at
		}
	}
	return times
}
