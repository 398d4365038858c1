package analysis

import "slices"

// IsSound reports whether the lists of a decoded report fit together.
func (c Content) IsSound() bool {
	switch {
	case c.Path != nil:
		return c.Path.isSound()
	case c.Energy != nil:
		return c.Energy.isSound() && absentOrOfLength(c.Samples, c.Energy.TotalValues)
	case c.Expectation != nil:
		return c.Expectation.isSound()
	}
	return c.Convergence.isSound()
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func allOfLength[T any](n int, lists ...[]T) bool {
	return all(lists, func(list []T) bool { return len(list) == n })
}

func absentOrOfLength(n int, lists ...[]float64) bool {
	return allOfLength(0, lists...) && lists[0] == nil || allOfLength(n, lists...)
}

func (m Moments) hasLength(n int) bool { return allOfLength(n, m.Mean, m.Variance, m.Margin) }

func (p *Path) isSound() bool {
	return p.Geometry.IsSound() &&
		slices.IsSorted(p.Time) &&
		allOfLength(len(p.Time), p.Kinetic, p.Elastic, p.Total) &&
		absentOrOfLength(len(p.Time), p.Potential) &&
		areSound(p.Observed, len(p.Time), 0) &&
		allOfLength(len(p.Time), p.U, p.V) &&
		allOfLength(len(p.Geometry.Points), slices.Concat(p.U, p.V)...)
}

func (e *Energy) isSound() bool {
	times := len(e.Time)
	return allOfLength(times, e.Kinetic, e.Elastic, e.Total) &&
		allOfLength(times, e.KineticMargin, e.ElasticMargin, e.TotalMargin) &&
		absentOrOfLength(times, e.Potential, e.PotentialMargin) &&
		absentOrOfLength(times, e.Balance, e.BalanceMargin) &&
		areSound(e.Observed, times, len(e.TotalValues)) &&
		all(e.Probes, func(p Probe) bool { return p.hasLength(times) }) &&
		(e.Fields == nil || e.Fields.isSound(times))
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
	fits := func(rate *Rate) bool {
		return rate == nil || len(rate.Errors) == levels && len(rate.Local) == max(0, levels-1)
	}
	return len(r.sizes()) == levels &&
		all([]*Rate{&r.U, &r.GradU, &r.V, r.Weak, r.VDual, r.UMax}, fits) &&
		(r.VDual != nil || !r.RoughV)
}

func (r Rates) hasSameNorms(other Rates) bool {
	return (r.Weak == nil) == (other.Weak == nil) &&
		(r.VDual == nil) == (other.VDual == nil) &&
		(r.UMax == nil) == (other.UMax == nil) &&
		r.RoughV == other.RoughV
}
