package analysis

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// IsSound reports whether the lists of a decoded report fit together, so that tables and figures
// can index them without checks.
func (r *Report) IsSound() bool {
	switch t := r.Trace; {
	case r.Expectation != nil:
		return r.Expectation.isSound()
	case r.Convergence != nil:
		return r.Convergence.isSound()
	case r.Study.Kind == study.Path:
		return t.isSound(false) && t.Geometry.IsSound() && slices.IsSorted(t.Time) &&
			allOfLength(len(t.Time), t.U, t.V) &&
			allOfLength(len(t.Geometry.Points), slices.Concat(t.U, t.V)...)
	default:
		return t.isSound(true) && (t.TotalValues == nil || len(t.TotalValues) == r.Samples)
	}
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func allOfLength[T any](n int, lists ...[]T) bool {
	return all(lists, func(list []T) bool { return len(list) == n })
}

func (m Moments) hasLength(n int) bool { return allOfLength(n, m.Mean, m.Variance, m.Margin) }

func (t *Trace) isSound(needsMargins bool) bool {
	times := len(t.Time)
	for _, o := range t.Observed {
		if o == nil || !o.hasLength(times) || len(o.Values) != len(t.TotalValues) {
			return false
		}
	}
	fits := func(s Series) bool {
		return len(s.Mean) == times && (!needsMargins || len(s.Margin) == times)
	}
	return allOfLength(times, t.Kinetic, t.Elastic, t.Total) && all(t.Energies(), fits) &&
		all(t.Probes, func(p Probe) bool { return p.hasLength(times) }) &&
		(t.Fields == nil || t.Fields.isSound(times))
}

func (f *Fields) isSound(times int) bool {
	nodes := len(f.Geometry.Points)
	return f.Geometry.IsSound() &&
		allOfLength(times, f.U, f.V) &&
		all(slices.Concat(f.U, f.V), func(m Moments) bool { return m.hasLength(nodes) })
}

func (c *Convergence) isSound() bool {
	schemes := append([]Rates{c.Rates}, c.Compared...)
	timed := func(r Rates, seconds []Estimate) bool { return len(r.Steps) == len(seconds) }
	return all(schemes, Rates.isSound) &&
		all(schemes, c.hasSameNorms) &&
		(c.Seconds == nil || slices.EqualFunc(schemes, c.Seconds, timed))
}

func (r Rates) isSound() bool {
	levels := len(r.Steps)
	fits := func(n Norm[Rate]) bool {
		return len(n.Rate.Errors) == levels && len(n.Rate.Local) == max(0, levels-1)
	}
	return len(r.sizes()) == levels && all(NormsOf[Rate](&r), fits) && (r.VDual != nil || !r.RoughV)
}

func (r Rates) hasSameNorms(other Rates) bool {
	isSame := func(a, b Norm[Rate]) bool { return a.Key == b.Key }
	return r.RoughV == other.RoughV &&
		slices.EqualFunc(NormsOf[Rate](&r), NormsOf[Rate](&other), isSame)
}

func (e *Expectation) isSound() bool {
	return e.Margin >= 0 && e.Bias >= 0 && (e.Levels != nil || !e.Met) &&
		all(e.Levels, func(level Level) bool { return level.Step > 0 && level.Samples > 0 })
}
