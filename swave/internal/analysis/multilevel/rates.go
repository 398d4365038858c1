package multilevel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
)

const (
	// Orders are taken to lie between these.
	leastOrder, mostOrder = 0.25, 2.0
	// A correction that falls faster than this comes out of an instability.
	steepestFall = 64
	// Gaps that matter must fall by this factor, and be at most this share of the functional.
	leastFallOfGaps = 1.6
	widestGap       = 0.02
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
func (l *Ladder) floor() float64 {
	return stats.Rounding * l.terms[correction(l.Finest)].Value.size()
}

// isSettled reports whether the finest levels differ by rounding only.
func (l *Ladder) isSettled() bool {
	last := l.finestCorrections()
	return last != nil && max(last[judged-2].size(), last[judged-1].size()) <= l.floor()
}

// isConverging reports whether the finest corrections fall as they do for small steps. Before the
// steps follow the waves, corrections are large or erratic, and their means tell nothing.
func (l *Ladder) isConverging() bool {
	if l.finestCorrections() == nil || l.Finest <= l.Sees {
		return false
	}
	return l.gapsClose() && l.agreesWithScout() && (l.isSettled() || l.sizesFall())
}

func (l *Ladder) sizesFall() bool {
	finest := l.terms[correction(l.Finest)]
	// Paths must be very close to agree on a narrow event, long after its chance has converged.
	// So sparse terms are judged by their means, for which they have got enough samples.
	small := max(finest.Value.Deviation()/2, l.hopedTolerance())
	if l.sparse || l.Switches && finest.Own.size() <= small {
		return true
	}
	order := 0.5
	leeway := 1.0
	// Where a correction is small beside the functional's own spread, the steps follow the paths.
	// A slow fall is believed then, and so is one that chance may have hidden.
	if own := finest.Own; own.Error > 0 && own.size() <= finest.Value.Deviation()/2 {
		order = leastOrder / 2
		byChance := own.Deviation() / own.size()
		leeway += 8 * byChance * byChance / math.Sqrt(float64(own.Samples))
	}
	total := leeway
	for _, fall := range l.falls(func(m Measured) float64 { return m.Own.size() }) {
		if !(fall*leeway > 1 && fall < steepestFall) {
			return false
		}
		total *= fall
	}
	return math.Log2(total) >= order*(judged-1)
}

// gapsClose looks at the times before T. At T alone, corrections may fall by luck of phase, or
// because all these levels have damped a wave away. On its way out, such a wave opens a gap of
// about a quarter of its size, which does not fall from level to level.
func (l *Ladder) gapsClose() bool {
	finest := l.terms[correction(l.Finest)]
	tolerance := l.hopedTolerance()
	if finest.Gap <= max(tolerance/8, l.floor()) {
		return true
	}
	// A wide gap may hide that of such a wave, even while it falls.
	if finest.Gap > max(tolerance/2, widestGap*finest.Reach) {
		return false
	}
	isSlow := func(fall float64) bool { return !(fall >= leastFallOfGaps) }
	return !slices.ContainsFunc(l.falls(func(m Measured) float64 { return m.Gap }), isSlow)
}

// falls returns the factors by which a size falls from each of the finest corrections to the next.
func (l *Ladder) falls(size func(Measured) float64) (factors []float64) {
	for level := l.Finest - judged + 2; level <= l.Finest; level++ {
		before := size(l.terms[correction(level-1)])
		factors = append(factors, before/size(l.terms[correction(level)]))
	}
	return factors
}

// strongOrder returns the order at which the finest corrections fall in the mean square. Their
// samples are few, so it looks further back if that gives more.
func (l *Ladder) strongOrder() float64 {
	if l.isErratic() {
		return 0.5
	}
	if l.isSettled() {
		return mostOrder
	}
	over := func(levels int) float64 {
		size := func(level int) float64 { return l.terms[correction(level)].Own.size() }
		return math.Log2(size(l.Finest-levels)/size(l.Finest)) / float64(levels)
	}
	if further := min(2*judged-1, l.Finest-l.Base-1); l.Random && further >= judged {
		return max(over(judged-1), over(further))
	}
	return over(judged - 1)
}

// weakOrder returns the order at which the last means fall that chance does not hide. Without
// those it takes the usual rule of twice the strong order, up to 1.
func (l *Ladder) weakOrder() float64 {
	if l.Switches {
		return 1
	}
	var levels, logs []float64
	lowest := min(l.Base, l.Finest-judged) + 1
	for level := l.Finest; level >= lowest && len(levels) < judged; level-- {
		if m := l.terms[correction(level)].Own; m.StandsOut() {
			levels = append(levels, float64(level))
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

// bias is the sum of all further corrections, |m|/(2^α − 1) for the last mean m and the weak
// order α. The last means are first reduced by doubt standard errors.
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
	return max(last/(math.Exp2(min(order, 1))-1), l.biasOfSwitch())
}
