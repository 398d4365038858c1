package multilevel

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

const (
	// rounding is the relative size below which a correction says nothing of a scheme.
	rounding = 1e-12
	// The functional may be this much larger before T, and its rounding with it.
	largerEarlier = 1e4
	// Orders are taken to lie between these.
	leastOrder, mostOrder = 0.25, 2.0
	// A correction that falls faster than this comes out of an instability.
	steepestFall = 64
)

// finestCorrections returns the last few, from coarse to fine, or nil if there are too few.
func (l *Ladder) finestCorrections() (last []Moments) {
	if l.Finest-l.Lowest < judged {
		return nil
	}
	for level := l.Finest - judged + 1; level <= l.Finest; level++ {
		last = append(last, l.terms[correction(level)].Own)
	}
	return last
}

// floor returns the size of rounding in the functional.
func (l *Ladder) floor() float64 { return rounding * l.terms[correction(l.Finest)].Value.size() }

// isSettled reports whether the finest levels differ by rounding only.
func (l *Ladder) isSettled() bool {
	last := l.finestCorrections()
	return last != nil && max(last[judged-2].size(), last[judged-1].size()) <= l.floor()
}

// isConverging reports whether the finest corrections fall as they do for small steps. Before the
// steps follow the waves, corrections are large or erratic, and their means tell nothing.
//
// At T alone they may fall by luck of phase, or because all these levels have damped a wave away.
// So their gaps over time must fall too.
func (l *Ladder) isConverging() bool {
	if l.finestCorrections() == nil {
		return false
	}
	size := func(m Measured) float64 { return m.Own.size() }
	gap := func(m Measured) float64 { return m.Gap }
	finest := l.terms[correction(l.Finest)]
	// A slow fall is believed only if a correction is small beside the functional's own spread.
	least := 0.5
	if size(finest) <= finest.Value.Deviation()/2 {
		least = leastOrder / 2
	}
	if l.isSettled() {
		return finest.Gap <= largerEarlier*l.floor() || l.falls(gap, least)
	}
	return l.falls(size, least) && l.falls(gap, least)
}

// falls reports whether a size falls steadily over the finest corrections, with at least that order.
func (l *Ladder) falls(size func(Measured) float64, order float64) bool {
	total := 1.0
	for level := l.Finest - judged + 2; level <= l.Finest; level++ {
		fall := size(l.terms[correction(level-1)]) / size(l.terms[correction(level)])
		if !(fall > 1 && fall < steepestFall) {
			return false
		}
		total *= fall
	}
	return math.Log2(total) >= order*(judged-1)
}

// strongOrder returns the order at which the finest corrections fall in the mean square.
func (l *Ladder) strongOrder() float64 {
	if l.isSettled() {
		return mostOrder
	}
	last := l.finestCorrections()
	return math.Log2(last[0].size()/last[judged-1].size()) / (judged - 1)
}

// weakOrder returns the order at which their means fall. Where chance hides those, it takes the
// usual rule of twice the strong order, up to 1.
func (l *Ladder) weakOrder() float64 {
	var levels, logs []float64
	for i, m := range l.finestCorrections() {
		if m.StandsOut() {
			levels = append(levels, float64(i))
			logs = append(logs, -math.Log2(math.Abs(m.Mean)))
		}
	}
	order := min(1, 2*l.strongOrder())
	if len(levels) >= 2 {
		_, order = stat.LinearRegression(levels, logs, nil, false)
	}
	// A mean cannot stay above the root mean square.
	return min(max(order, l.strongOrder(), leastOrder), mostOrder)
}

// StandsOut reports whether the mean is clearly not zero.
func (m Moments) StandsOut() bool { return math.Abs(m.Mean) > 3*m.Error }

// bias estimates that of the finest level, as the sum of all further corrections. The means of the
// last ones are first reduced by that many standard errors.
//
// One mean may be small by chance or by a change of sign, so the ones before it count too. And the
// rest is taken to fall with order 1 at most, as a higher order often gives way to that.
func (l *Ladder) bias(doubt float64) float64 {
	order := l.weakOrder()
	last := 0.0
	for i, m := range l.finestCorrections() {
		// Corrections below the base keep their first few samples.
		if level := l.Finest - judged + 1 + i; level <= l.Base {
			m.Mean = max(0, math.Abs(m.Mean)-2*m.Error)
		}
		last = max(last/math.Exp2(order), math.Abs(m.Mean)-doubt*m.Error)
	}
	return last / (math.Exp2(min(order, 1)) - 1)
}
