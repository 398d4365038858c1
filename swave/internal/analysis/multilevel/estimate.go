package multilevel

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Level is what is known of one term.
type Level struct {
	study.Term
	Measured
}

// Levels lists the terms of the estimate, or none if its base has no samples.
func (l *Ladder) Levels() (levels []Level) {
	for _, term := range termsOf(l.Base, l.Finest) {
		known := l.terms[term]
		if known.Own.Samples == 0 {
			break
		}
		levels = append(levels, Level{term, known})
	}
	return levels
}

func (l *Ladder) Mean() (mean float64) {
	for _, level := range l.Levels() {
		mean += level.Own.Mean
	}
	return mean
}

// Margin returns the half-width of its 95 % interval, if the tails are light.
func (l *Ladder) Margin() (margin float64) {
	for _, level := range l.Levels() {
		margin = math.Hypot(margin, level.Own.Margin)
	}
	return margin
}

// Bias estimates that of the finest level. It is infinite unless the levels converge.
func (l *Ladder) Bias() float64 {
	if !l.isConverging() {
		return math.Inf(1)
	}
	return l.bias(0)
}

// BiasOfDomain is a rough size of the error that the misplaced part of the domain causes.
func (l *Ladder) BiasOfDomain() float64 {
	return 2 * l.Distortion * l.terms[correction(l.Finest)].Reach
}

// Tolerance returns the error that the goal allows the estimate.
func (l *Ladder) Tolerance() float64 { return l.tolerance(math.Abs(l.Mean())) }

// Heaviest returns the term that matters whose largest sample holds the most of its variance, and
// that share. It is 0 if all look light-tailed.
func (l *Ladder) Heaviest() (heaviest Level, share float64) {
	for _, term := range l.heavyTerms() {
		if known := l.terms[term]; known.Own.peakShare() > share {
			heaviest = Level{term, known}
			share = known.Own.peakShare()
		}
	}
	return heaviest, min(share, 1)
}

// AllEqual reports whether all samples of a random problem gave one value.
func (l *Ladder) AllEqual() bool { return l.Random && l.hasBase() && l.Margin() == 0 }

// PlainWork estimates the least work with which samples of a single level would meet the goal.
// It is infinite if none of the levels would.
func (l *Ladder) PlainWork() float64 {
	levels := l.Levels()
	least := math.Inf(1)
	if len(levels) < 2 {
		return least
	}
	// The first correction has many samples, of a level that is near the others.
	spread := aimedErrors * levels[1].Value.Deviation()
	allowed := l.Tolerance() - l.Bias()
	above := 0.0
	for i := len(levels) - 1; i >= 0; i-- {
		if margin := allowed - math.Abs(above); margin > 0 {
			samples := max(l.pilot(base(0)), (spread/margin)*(spread/margin))
			least = min(least, wholeBatches(samples)*l.Cost(levels[i].Level))
		}
		above += levels[i].Own.Mean
	}
	return least
}

// IsRounding reports whether the term is too small beside the functional to say anything.
func (level Level) IsRounding() bool {
	return level.Own.size() <= stats.Rounding*level.Value.size()
}
