package multilevel

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// The corrections of a smooth problem fall steadily, and a few samples tell their size. Those of a
// probability are 0 in most samples, and those of a switch between two steps follow the binary
// digits of its time. This file says what is believed of such corrections.

const (
	// sparseShare of a variance in one sample shows that most samples of a term are all but 0.
	sparseShare = 0.8
	// A sparse term needs samples until this many outliers would be within the tolerance, or within
	// the variance that it shows.
	outliers = 16
	// blindShare of the limit on work, or else leastSearch, may go into looking for a first event.
	blindShare = 0.002
	// scoutWork is what the first samples of the scout may take.
	scoutWork = 3e7
	// digits is how many levels tell the effect of a switch.
	digits = 6
)

func (l *Ladder) isErratic() bool { return l.sparse || l.Switches }

// looksSparse reports whether the samples of a term are all equal, or all but one.
func (l *Ladder) looksSparse(m Moments) bool {
	if !l.Random {
		return m.Mean == 0
	}
	return m.Error == 0 || m.outlier() > m.Deviation()*math.Sqrt(sparseShare*float64(m.Samples))
}

// probeSparse asks for samples until no term can hide outliers that matter.
func (l *Ladder) probeSparse() ([]Request, Verdict) {
	if !l.sparse || !l.Random {
		return nil, Undecided
	}
	if l.AllEqual() {
		return l.searchEvent(), Undecided
	}
	tolerance := max(l.hopedTolerance(), l.floor())
	var requests []Request
	// A term must expect outliers like those of the one before it.
	expected := l.largestOutlier()
	for _, term := range termsOf(l.Base, l.Finest) {
		known := l.terms[term]
		size := max(expected, known.Own.outlier())
		if known.Own.Error > 0 {
			expected = known.Own.outlier()
		}
		deviations := size / known.Own.Deviation()
		more := l.grow(term, outliers*min(size/tolerance, deviations*deviations))
		if more != nil && known.staysHeavy() {
			return nil, HeavyTails
		}
		if requests = append(requests, more...); term.Correction {
			continue
		}
		// The tolerance rests on the base, and so does the least work that the goal takes.
		if requests != nil {
			break
		}
		work := l.CostOf(term) * math.Pow(2*known.Own.Deviation()/tolerance, 2)
		if work > l.MaxWork {
			l.Needed = work
			return nil, TooMuchWork
		}
	}
	return requests, Undecided
}

func (l *Ladder) largestOutlier() (size float64) {
	for _, level := range l.Levels() {
		size = max(size, level.Own.outlier(), level.Value.outlier())
	}
	return size
}

// searchEvent shares more work among terms whose samples were all equal. It takes the functional
// for a probability, so that an event would change it by 1.
func (l *Ladder) searchEvent() (requests []Request) {
	have := float64(l.terms[base(l.Base)].Own.Samples)
	samples := min(4*have, max(enoughIfEqual, outliers/l.hopedTolerance()))
	for _, term := range termsOf(l.Base, l.Finest) {
		requests = append(requests, l.grow(term, samples*l.Cost(l.Base)/l.CostOf(term))...)
	}
	limit := min(l.MaxWork/2, max(leastSearch, blindShare*l.MaxWork))
	if l.Work()+l.WorkOf(requests...) > limit || have >= enoughIfEqual && !l.agreesWithScout() {
		return nil
	}
	if have >= enoughIfEqual {
		return append(requests, l.startScout()...)
	}
	return requests
}

// scout returns the base on a level far beyond the finest, if a few samples of one are cheap.
// It shows if all levels so far agree on a wrong value.
func (l *Ladder) scout() (term study.Term, exists bool) {
	for l.Cost(term.Level+1)*wholeBatches(l.pilot(term)) <= scoutWork {
		term.Level++
	}
	return term, l.isErratic() && term.Level > l.Finest && l.MaxWork >= 4*scoutWork
}

func (l *Ladder) startScout() []Request {
	if term, exists := l.scout(); exists {
		return l.start(term)
	}
	return nil
}

func (l *Ladder) agreesWithScout() bool {
	term, exists := l.scout()
	seen := l.terms[term].Own
	if !exists || seen.Samples == 0 {
		return true
	}
	// The scout's own samples are too few to tell their spread.
	count := float64(seen.Samples)
	chance := l.terms[base(l.Base)].Own.Deviation()/math.Sqrt(count) + l.largestOutlier()/count
	return math.Abs(seen.Mean-l.Mean()) <= l.hopedTolerance()+l.Margin()+4*chance
}

// biasOfSwitch is that of order 1 which a switch may hide while its digits repeat. The size comes
// from the levels on which they changed, or else from the functional's mean rate of change.
func (l *Ladder) biasOfSwitch() (bias float64) {
	if !l.Switches {
		return 0
	}
	for level := max(l.Lowest, l.Finest-digits) + 1; level <= l.Finest; level++ {
		bias = max(bias/2, 2*l.terms[correction(level)].Gap)
	}
	return max(bias, l.terms[correction(l.Finest)].Swing/math.Ldexp(l.Steps, l.Finest))
}
