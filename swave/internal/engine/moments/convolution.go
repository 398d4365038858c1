package moments

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// sumByStart follows the response to an impulse in each fine step.
func (w *worker) sumByStart(normal impulse) error {
	fine := w.reference.later
	coarse := make([]*trajectory, len(w.levels))
	for start := range fine.Plan.Steps {
		fine.kick(start, normal)
		for i, l := range w.levels {
			if coarse[i] = l.later; l.later == nil {
				continue
			}
			// The coarse W̃ gains the fine W̃ + elapsed·ΔW.
			elapsed := fine.Plan.Time(start % l.ratio)
			size := impulse{normal.plain, normal.weighted + elapsed*normal.plain}
			l.later.kick(start/l.ratio, size)
		}
		if err := w.follow(fine, coarse, w.norms); err != nil {
			return err
		}
	}
	return nil
}

// sumByAge serves steps that are free of t. All impulses after a run's first step then have one
// response, shifted in time, so one pass over its ages gives the sums at all times.
func (w *worker) sumByAge(normal impulse) error {
	plan := w.runs[0]
	lag := impulse{0, plan.Time(1) * normal.plain}
	// younger sums, for each level, over the impulses of all lesser ages.
	younger := make([]Norms, len(w.levels))
	for age := 1; age <= plan.Steps; age++ {
		w.reach(w.reference, age, normal)
		for i, l := range w.levels {
			// At the run's step n, an impulse of this age came that late in the run's first step.
			n := (age + l.ratio - 1) / l.ratio
			late := n*l.ratio - age
			if late == l.ratio-1 {
				w.reach(l.responses, n, normal)
				w.reach(l.lag, n, lag)
				l.sums[n].add(younger[i])
			}
			fine := w.reference.later
			gap := w.laggedGap(fine, l.later, l.lag.later, late)
			younger[i].add(gap)
			if late == 0 {
				fine = w.reference.first
			}
			if fine != w.reference.later || l.first != l.later {
				gap = w.laggedGap(fine, l.first, l.lag.first, late)
			}
			l.sums[n].add(gap)
		}
		if err := w.tick(); err != nil {
			return err
		}
	}
	return nil
}

// reach brings responses to that age from the one before.
func (w *worker) reach(pair responses, age int, size impulse) {
	for start, t := range [...]*trajectory{pair.first, pair.later} {
		switch {
		case t == nil || start == 1 && t == pair.first:
		case age == 1:
			t.kick(start, size)
		default:
			t.advance()
		}
	}
}

// laggedGap measures coarse + late·lag − fine.
func (w *worker) laggedGap(fine, coarse, lag *trajectory, late int) Norms {
	gap := w.difference(fine, coarse)
	if lag != nil {
		lanes.AddScaled(gap, float64(late), lag.measured())
	}
	return w.norms(gap)
}
