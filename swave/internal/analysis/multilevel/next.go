package multilevel

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

const (
	// mostGrowth limits a term's samples in one round, so that a poor estimate wastes little.
	mostGrowth = 16
	// leastSearch is the work that the search for converging levels may take in any case. It may
	// also take the share searchShare of the limit, or half of what is spent already.
	leastSearch = 2e9
	searchShare = 0.01
	// Tails are heavy if they still look so after these many looks and samples.
	mostHeavyLooks = 5
	enoughForTails = 1 << 14
	// Samples that are all equal are believed once they are these many.
	enoughIfEqual = 1 << 16
)

// Next returns the requests of the next round, or nil and sets the verdict.
// All requests of the round before must have been recorded.
func (l *Ladder) Next() []Request {
	requests, verdict := l.decide()
	needed := l.Work() + l.WorkOf(requests...)
	if verdict == Undecided && (needed > l.MaxWork || requests == nil) {
		verdict = TooMuchWork
		l.Needed = max(l.Needed, needed)
	}
	if l.Verdict = verdict; verdict != Undecided {
		return nil
	}
	return requests
}

func (l *Ladder) decide() ([]Request, Verdict) {
	finer := l.start(correction(l.Finest + 1))
	// The first samples of all levels so far cost about as much as those of the next.
	searched := 2 * l.WorkOf(finer...)
	maySearch := searched <= min(l.MaxWork, max(leastSearch, searchShare*l.MaxWork, l.Work()/2))
	finestFailed := l.Lowest > 0 && l.Finest == l.Lowest && !l.hasBase()
	switch {
	case finestFailed && (l.Lowest >= mostFailedLevels || !maySearch):
		return nil, NotFinite
	case l.Sees > 0 && l.Finest <= l.Sees && l.workToSee() > l.MaxWork:
		l.Needed = l.workToSee()
		return nil, Unseen
	case !l.hasBase() || l.Finest-l.Lowest < judged:
		return l.start(termsOf(l.Base, max(l.Finest, l.Lowest+judged))...), Undecided
	case l.Finest <= l.Sees:
		return finer, Undecided
	}
	if requests, verdict := l.probeSparse(); requests != nil || verdict != Undecided {
		return requests, verdict
	}
	switch {
	case l.isConverging():
		return l.approach(maySearch)
	case (searched > leastSearch || !maySearch) && l.staysHeavy():
		return nil, HeavyTails
	case maySearch:
		return finer, Undecided
	}
	return nil, NotConverging
}

// workToSee estimates that of the levels up to a correction whose runs both see the formulas.
func (l *Ladder) workToSee() float64 { return 2 * l.WorkOf(l.start(correction(l.Sees+1))...) }

func (l *Ladder) hasBase() bool { return l.terms[base(l.Base)].Own.Samples > 0 }

// start asks for the first samples of those terms that have none.
func (l *Ladder) start(terms ...study.Term) (requests []Request) {
	for _, term := range terms {
		if l.terms[term].Own.Samples == 0 {
			requests = append(requests, Request{Term: term, End: int(l.pilot(term))})
		}
	}
	return requests
}

// grow asks for about that many samples of a term in all, if it has fewer.
func (l *Ladder) grow(term study.Term, samples float64) []Request {
	have := float64(l.terms[term].Own.Samples)
	if have >= min(samples, study.MaxSamples) || !l.Random {
		return nil
	}
	end := wholeBatches(min(samples, mostGrowth*have, study.MaxSamples))
	return []Request{{term, int(have), int(end)}}
}

// approach takes levels that converge towards the goal.
func (l *Ladder) approach(maySearch bool) ([]Request, Verdict) {
	tolerance := l.hopedTolerance()
	if tolerance < l.floor() {
		return nil, BelowRounding
	}
	if l.BiasOfDomain() > l.tolerance(math.Abs(l.Mean())+l.Margin()+l.Bias())/2 {
		return nil, Distorted
	}
	// Chance inflates the bias while samples are few, which would call for needless levels.
	best := l.cheapestPlan(tolerance, l.bias(2), l.weakOrder())
	if best.work == 0 {
		tolerance = l.Tolerance()
		best = l.cheapestPlan(tolerance, l.bias(0), l.weakOrder())
	}
	l.Needed = l.Work() + best.work
	if l.terms[base(best.base)].Own.Samples == 0 {
		return l.start(base(best.base)), Undecided
	}
	l.Base = best.base
	if requests, verdict := l.probeSparse(); requests != nil || verdict != Undecided {
		return requests, verdict
	}
	if requests, verdict := l.probeTails(); requests != nil || verdict != Undecided {
		return requests, verdict
	}
	if l.Margin()+l.Bias() <= l.Tolerance() {
		return l.conclude()
	}
	if l.Needed > l.MaxWork || slices.Max(append(best.samples, 0)) > study.MaxSamples {
		// The order on the first levels is often too low, which overstates the work.
		hoped := l.cheapestPlan(tolerance, l.bias(2), mostOrder)
		if !maySearch || best.finest == l.Finest || l.Work()+hoped.work > l.MaxWork {
			return nil, TooMuchWork
		}
	}
	if best.finest > l.Finest {
		return l.start(correction(l.Finest + 1)), Undecided
	}
	return l.follow(best), Undecided
}

// conclude judges an estimate whose margin and bias are within the tolerance.
func (l *Ladder) conclude() ([]Request, Verdict) {
	switch scout := l.startScout(); {
	case scout != nil:
		return scout, Undecided
	case l.sparse && l.AllEqual() && l.Tolerance() == 0:
		return nil, NoEvent
	}
	return nil, Met
}

func (l *Ladder) follow(p plan) (requests []Request) {
	for i, term := range termsOf(p.base, p.finest) {
		requests = append(requests, l.grow(term, p.samples[i])...)
	}
	if requests == nil {
		// The plan is fulfilled, but for the wider margins of few samples.
		for _, term := range termsOf(p.base, p.finest) {
			requests = append(requests, l.grow(term, 1.25*float64(l.terms[term].Own.Samples))...)
		}
	}
	return requests
}

// probeTails asks for more samples of the terms whose variance is not yet known.
func (l *Ladder) probeTails() (requests []Request, _ Verdict) {
	for _, term := range l.heavyTerms() {
		known := l.terms[term]
		if known.staysHeavy() {
			return nil, HeavyTails
		}
		// If no larger sample comes, this brings the share below the limit.
		growth := min(4, 1.5*known.Own.peakShare()/heavyShare)
		requests = append(requests, l.grow(term, growth*float64(known.Own.Samples))...)
	}
	if !l.sparse && l.AllEqual() && l.Work() <= leastSearch {
		requests = append(requests, l.grow(base(l.Base), enoughIfEqual)...)
	}
	return requests, Undecided
}

func (m Measured) staysHeavy() bool {
	return m.heavyLooks >= mostHeavyLooks && m.Own.Samples >= enoughForTails
}

// staysHeavy reports whether the functional looks heavy-tailed on all the finest levels. The sizes
// of corrections are then a matter of chance, and finer levels will not bring order into them.
func (l *Ladder) staysHeavy() bool {
	for level := l.Finest - judged + 1; level <= l.Finest; level++ {
		// Among few samples, light tails too may put more than heavyShare on one.
		if l.terms[correction(level)].Value.peakShare() < 0.5 {
			return false
		}
	}
	return l.terms[base(l.Base)].Own.isHeavy()
}

// heavyTerms lists those that look heavy-tailed and matter: to the spread of the functional, or to
// the margin that is asked for.
func (l *Ladder) heavyTerms() (heavy []study.Term) {
	spread := l.terms[base(l.Base)].Own.Deviation()
	margin := max(l.hopedTolerance(), l.Margin())
	for _, term := range termsOf(l.Base, l.Finest) {
		own := l.terms[term].Own
		decides := own.Margin >= margin/4
		if own.isHeavy() && (own.Deviation() >= spread/4 || decides) {
			heavy = append(heavy, term)
		}
	}
	return heavy
}

// tolerance returns the error that is allowed beside a mean of that size. A relative one refers to
// the true mean, which may be smaller by that error.
func (l *Ladder) tolerance(mean float64) float64 {
	return max(l.Absolute, mean*(l.Relative/(1+l.Relative)))
}

// hopedTolerance takes the largest mean that is still likely.
func (l *Ladder) hopedTolerance() float64 {
	return l.tolerance(math.Abs(l.Mean()) + l.Margin())
}
