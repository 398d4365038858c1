// Package multilevel decides which levels and how many samples an expectation needs, after Giles,
// "Multilevel Monte Carlo path simulation", Operations Research 56 (2008).
//
// The mean on a fine level is that on a coarse one, the base, plus those of the corrections from
// level to level. Every decision is a function of the sums so far and of counted work, so a run
// that is repeated from stored sums takes the same course.
//
// The caller asks [Ladder.Next] for samples and gives their moments to [Ladder.Record], until there
// is a [Verdict]. The goal is met once margin and bias together are within the tolerance.
package multilevel

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

const (
	// A term starts with these many samples.
	pilotOfBase       = 256
	pilotOfCorrection = 64
	// judged is how many of the finest corrections tell whether the levels converge.
	judged = 3
	// mostFailedLevels is how many may fail before the fault is taken to be the equation's.
	mostFailedLevels = 10
)

// Goal is what is asked for. The looser of the two tolerances counts.
type Goal struct {
	Absolute, Relative float64
	MaxWork            float64
	// Random says that samples differ.
	Random bool
	// Cost counts the work for one path on a level.
	Cost func(level int) float64
	// Steps counts those of level 0, and Sees is the first level that sees all of the formulas.
	Steps float64
	Sees  int
	// Jumps says that chance decides over a jump, as in a probability. Curved says that the
	// functional is no polynomial, so that it may be as steep as a jump.
	Jumps, Curved bool
	// Switches says that a formula jumps inside the steps, or inside the cells that are refined.
	Switches bool
	// Distortion is the share of the domain that all levels misplace.
	Distortion float64
}

// Request asks for a term's samples from First to before End.
type Request struct {
	study.Term
	First, End int
}

// Verdict says why a ladder asks for no more.
type Verdict int

const (
	Undecided Verdict = iota
	Met
	TooMuchWork
	NotConverging
	HeavyTails
	BelowRounding
	NotFinite
	NoEvent
	Unseen
	Distorted
)

// Ladder is what is known of all levels.
type Ladder struct {
	Goal
	Verdict Verdict
	// Lowest is above all levels on which samples failed.
	Lowest int
	// Base and Finest bound the levels in the estimate.
	Base, Finest int
	// Needed is the work that the goal would take, if that is too much.
	Needed float64

	terms map[study.Term]Measured
	// wasted is the work of requests that failed.
	wasted float64
	// deepest is the finest level with any samples.
	deepest int
	// sparse says that a term's mean may rest on rare samples.
	sparse bool
}

// Measured describes the samples of a term.
type Measured struct {
	// Own describes the term, and Value the functional on the term's level.
	Own, Value Moments
	// Gap is the largest mean that a correction has at any time, as far as chance does not hide it.
	// Reach is the largest that the functional has, and Swing by how much that varies in time.
	Gap, Reach, Swing float64
	// heavyLooks counts how many times in a row one sample held much of the variance.
	heavyLooks int
}

func New(goal Goal) *Ladder {
	return &Ladder{Goal: goal, terms: map[study.Term]Measured{}, sparse: goal.Jumps}
}

// Record takes all samples of a term so far.
func (l *Ladder) Record(term study.Term, m Measured) {
	if before := l.terms[term]; m.Own.isHeavy() {
		m.heavyLooks = before.heavyLooks
		// A rare event looks heavy too until it has come a few times, but it does not grow.
		if !l.sparse || m.Own.Peak > 2*before.Own.Peak {
			m.heavyLooks++
		}
	}
	l.terms[term] = m
	l.sparse = l.sparse || l.Curved && l.looksSparse(m.Own)
	l.deepest = max(l.deepest, term.Level)
	if term.Correction {
		l.Finest = max(l.Finest, term.Level)
	}
}

// Drop gives up a level on which samples of a request failed, and all below it.
func (l *Ladder) Drop(level int, failed Request) {
	l.wasted += l.WorkOf(failed)
	if level >= l.Lowest {
		l.Lowest = level + 1
		l.Base = max(l.Base, l.Lowest)
		l.Finest = max(l.Finest, l.Lowest)
	}
}

func base(level int) study.Term       { return study.Term{Level: level} }
func correction(level int) study.Term { return study.Term{Level: level, Correction: true} }

// termsOf lists those whose sum is the mean on the level finest.
func termsOf(coarsest, finest int) []study.Term {
	terms := []study.Term{base(coarsest)}
	for level := coarsest + 1; level <= finest; level++ {
		terms = append(terms, correction(level))
	}
	return terms
}

// CostOf counts the work for one sample of a term.
func (l *Ladder) CostOf(term study.Term) float64 {
	if term.Correction {
		return l.Cost(term.Level) + l.Cost(term.Level-1)
	}
	return l.Cost(term.Level)
}

// WorkOf counts that of requests. A batch that is not full takes as long as a full one.
func (l *Ladder) WorkOf(requests ...Request) (work float64) {
	for _, r := range requests {
		work += l.CostOf(r.Term) * wholeBatches(float64(r.End-r.First))
	}
	return work
}

func wholeBatches(samples float64) float64 { return lanes.Width * math.Ceil(samples/lanes.Width) }

// Work counts all work so far, on dropped levels too.
func (l *Ladder) Work() float64 {
	work := l.wasted
	for level := range l.deepest + 1 {
		for _, term := range []study.Term{base(level), correction(level)} {
			if samples := l.terms[term].Own.Samples; samples > 0 {
				work += l.WorkOf(Request{Term: term, End: samples})
			}
		}
	}
	return work
}

func (l *Ladder) pilot(term study.Term) float64 {
	switch {
	case !l.Random:
		return 1
	case term.Correction:
		return pilotOfCorrection
	}
	return pilotOfBase
}
