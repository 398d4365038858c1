package moments

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// sumByStart follows the response to an impulse in each fine step.
func (r *responder) sumByStart(normal impulse) error {
	fine := r.reference.later
	coarse := make([]*track, len(r.levels))
	for start := range fine.Plan.Steps {
		fine.kick(start, normal, r.pattern)
		for i, l := range r.levels {
			if coarse[i] = l.later; l.later == nil {
				continue
			}
			// The coarse W̃ gains the fine W̃ + elapsed·ΔW.
			elapsed := fine.Plan.Time(start % l.ratio)
			size := impulse{normal.plain, normal.weighted + elapsed*normal.plain}
			l.later.kick(start/l.ratio, size, r.pattern)
		}
		if err := r.follow(fine, coarse, r.norms); err != nil {
			return err
		}
	}
	return nil
}

// sumByAge serves steps that are free of t. All impulses after a run's first step then have one
// response, shifted in time, so one pass over its ages gives the sums at all times.
func (r *responder) sumByAge(normal impulse) error {
	plan := r.runs[0]
	lag := impulse{0, plan.Time(1) * normal.plain}
	// younger sums, for each level, over the impulses of all lesser ages.
	younger := make([]Norms, len(r.levels))
	for age := 1; age <= plan.Steps; age++ {
		r.reach(r.reference, age, normal)
		for i, l := range r.levels {
			// At the run's step n, an impulse of this age came that late in the run's first step.
			n := (age + l.ratio - 1) / l.ratio
			late := n*l.ratio - age
			if late == l.ratio-1 {
				r.reach(l.responses, n, normal)
				r.reach(l.lag, n, lag)
				l.sums[n].add(younger[i])
			}
			fine := r.reference.later
			gap := r.laggedGap(fine, l.later, l.lag.later, late)
			younger[i].add(gap)
			if late == 0 {
				fine = r.reference.first
			}
			if fine != r.reference.later || l.first != l.later {
				gap = r.laggedGap(fine, l.first, l.lag.first, late)
			}
			l.sums[n].add(gap)
		}
		if err := r.tick(); err != nil {
			return err
		}
	}
	return nil
}

// reach brings responses to that age from the one before.
func (r *responder) reach(pair responses, age int, size impulse) {
	for start, t := range [...]*track{pair.first, pair.later} {
		switch {
		case t == nil || start == 1 && t == pair.first:
		case age == 1:
			t.kick(start, size, r.pattern)
		default:
			t.advance()
		}
	}
}

// laggedGap measures coarse + late·lag − fine.
func (r *responder) laggedGap(fine, coarse, lag *track, late int) Norms {
	gap := r.difference(fine, coarse)
	if lag != nil {
		lanes.AddScaled(gap, float64(late), lag.measured())
	}
	return r.norms(gap)
}
