package multilevel

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
)

// heavyShare is the part of a variance that one sample may hold. Beyond it, the samples that
// matter are so rare that their number, and so the variance, is not known.
const heavyShare = 0.2

// Moments sum up samples. They hold no squares, which could leave the range of a double.
type Moments struct {
	Samples int
	// Error is the standard error of the mean, and Peak the size of the largest sample.
	Mean, Error, Peak float64
	// Margin is the half-width of the mean's 95 % interval.
	Margin float64
}

func NewMoments(samples int, mean, standardError, peak float64) Moments {
	return Moments{samples, mean, standardError, peak, stats.Student(samples) * standardError}
}

// Deviation returns that of one sample.
func (m Moments) Deviation() float64 { return m.Error * math.Sqrt(float64(m.Samples)) }

// size returns the root mean square.
func (m Moments) size() float64 { return math.Hypot(m.Mean, m.Deviation()) }

// peakShare returns the part of the variance that the largest sample holds.
func (m Moments) peakShare() float64 {
	if m.Deviation() <= stats.Rounding*m.Peak {
		return 0
	}
	distance := (m.Peak - math.Abs(m.Mean)) / m.Deviation()
	return distance * distance / float64(m.Samples-1)
}

// outlier estimates how far the farthest sample lies from the mean. On the side of 0 the peak does
// not show it, but the variance is at most the product of both distances.
// See Bhatia and Davis, "A better bound on the variance" (2000).
func (m Moments) outlier() float64 {
	outward := m.Peak - math.Abs(m.Mean)
	if m.Deviation() <= stats.Rounding*m.Peak || outward <= 0 {
		return m.Deviation()
	}
	return max(outward, m.Deviation()*(m.Deviation()/outward))
}

func (m Moments) isHeavy() bool { return m.peakShare() > heavyShare }
