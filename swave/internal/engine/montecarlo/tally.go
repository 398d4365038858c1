// Package montecarlo runs batches of samples on all cores and sums them in a fixed order.
//
// [Batches] hands out the work and collects it in order. Each batch fills a [Tally] of means and
// squared deviations, and a [Sum] merges the tallies pairwise.
package montecarlo

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

type Layout struct {
	Values int `json:"values"`
	// Grouped also keeps each value's sum by lane. The lanes are independent groups of samples,
	// which give an interval for any function of the means without storing covariances.
	Grouped bool `json:"grouped"`
	// Runs is the number of runs of a scheme for each sample.
	Runs int `json:"runs"`
	// Listed counts the values that are kept of each sample.
	Listed int `json:"listed,omitempty"`
}

// Len returns how many numbers the Data of a Tally holds.
func (l Layout) Len() int {
	if l.Grouped {
		return (momentCount + lanes.Width) * l.Values
	}
	return momentCount * l.Values
}

// Tally sums up consecutive samples.
type Tally struct {
	Layout   Layout     `json:"-"`
	Samples  int        `json:"samples"`
	Failures []Failures `json:"failures"`
	// DroppedDerivative says that a derivative of σ was not finite somewhere.
	DroppedDerivative bool `json:"dropped_derivative"`
	// Data has, for each value, its mean, its summed squared deviations and its largest size;
	// then the sums by lane.
	Data []float64 `json:"-"`
	// Lists has the listed values of each sample in turn.
	Lists []float64 `json:"-"`
}

// The places of one value's moments.
const (
	meanAt = iota
	squaresAt
	peakAt
	momentCount
)

func (t *Tally) moments(i int) *[momentCount]float64 {
	return (*[momentCount]float64)(t.Data[momentCount*i:])
}

// groupsAt returns where in Data the sums by lane begin.
func (t *Tally) groupsAt() int { return momentCount * t.Layout.Values }

func NewTally(layout Layout, samples int) *Tally {
	return &Tally{
		Layout:   layout,
		Samples:  samples,
		Failures: make([]Failures, layout.Runs),
		Data:     make([]float64, layout.Len()),
		Lists:    make([]float64, layout.Listed*samples),
	}
}

// scaleFor returns the power of two by which deviations are multiplied before they are squared, so
// that the variance of any finite number fits a double. It is 1 for all but extreme sizes.
func scaleFor(peak float64) float64 {
	switch {
	case peak > 1e145:
		return 0x1p-600
	case peak < 1e-135:
		return 0x1p600
	}
	return 1
}

// Observe records value i of the batch's samples.
func (t *Tally) Observe(i int, row *lanes.Row) {
	samples := row[:t.Samples]
	var peak float64
	for _, x := range samples {
		if size := math.Abs(x); size > peak {
			peak = size
		}
	}
	// Deviations from the first sample keep equal samples at a variance of exactly zero.
	var sum, squares float64
	scale := scaleFor(peak)
	for _, x := range samples {
		d := (x - samples[0]) * scale
		sum += d
		squares += d * d
	}
	shift := sum / float64(len(samples))
	out := t.moments(i)
	out[meanAt] = samples[0] + shift/scale
	out[squaresAt] = squares - shift*sum
	out[peakAt] = peak
	if t.Layout.Grouped {
		copy(t.Groups(i), samples)
	}
}

func (t *Tally) Mean(i int) float64 { return t.moments(i)[meanAt] }

// Variance returns the sample variance of value i, and 0 for one sample.
func (t *Tally) Variance(i int) float64 {
	scale := scaleFor(t.moments(i)[peakAt])
	return t.scaledVariance(i) / scale / scale
}

// StandardError returns that of the mean of value i. It is right even where Variance leaves the
// range of a double.
func (t *Tally) StandardError(i int) float64 {
	return math.Sqrt(t.scaledVariance(i)/float64(t.Samples)) / scaleFor(t.moments(i)[peakAt])
}

func (t *Tally) scaledVariance(i int) float64 {
	return max(0, t.moments(i)[squaresAt]) / float64(max(1, t.Samples-1))
}

// Peak returns the size of the largest sample of value i.
func (t *Tally) Peak(i int) float64 { return t.moments(i)[peakAt] }

// Share returns the part of the sum of value i that its largest sample holds.
func (t *Tally) Share(i int) float64 {
	if t.Mean(i) == 0 {
		return 0
	}
	return t.Peak(i) / math.Abs(t.Mean(i)*float64(t.Samples))
}

// Groups returns the sums of value i over the samples of each lane.
func (t *Tally) Groups(i int) []float64 {
	return t.Data[t.groupsAt()+lanes.Width*i:][:lanes.Width]
}

// List keeps the batch's samples of listed value i.
func (t *Tally) List(i int, row *lanes.Row) {
	for sample, x := range row[:t.Samples] {
		t.Lists[sample*t.Layout.Listed+i] = x
	}
}

// Listed returns listed value i of all samples, in their order.
func (t *Tally) Listed(i int) []float64 {
	values := make([]float64, t.Samples)
	for sample := range values {
		values[sample] = t.Lists[sample*t.Layout.Listed+i]
	}
	return values
}

// Finite reports whether all means and variances are finite.
func (t *Tally) Finite() bool {
	overflows := func(x float64) bool { return !(math.Abs(x) <= 1e300) }
	return !slices.ContainsFunc(t.Data[:t.groupsAt()], overflows)
}

// merge adds the n samples that follow t's m. With the gap δ between their means,
//
//	mean ← mean + δ·n/(m + n),  squares ← the sum of both + δ²·mn/(m + n).
//
// See Chan, Golub and LeVeque, "Algorithms for computing the sample variance" (1983).
func (t *Tally) merge(later *Tally) {
	weight := float64(later.Samples) / float64(t.Samples+later.Samples)
	for i := range t.Layout.Values {
		a := t.moments(i)
		b := later.moments(i)
		gap := b[meanAt] - a[meanAt]
		peak := max(a[peakAt], b[peakAt])
		scale := scaleFor(peak)
		between := weight * float64(t.Samples) * (gap * scale) * (gap * scale)
		a[meanAt] += weight * gap
		a[squaresAt] = rescale(a, scale) + rescale(b, scale) + between
		a[peakAt] = peak
	}
	for i := t.groupsAt(); i < len(t.Data); i++ {
		t.Data[i] += later.Data[i]
	}
	for run := range t.Failures {
		t.Failures[run].merge(later.Failures[run])
	}
	t.Lists = append(t.Lists, later.Lists...)
	t.Samples += later.Samples
	t.DroppedDerivative = t.DroppedDerivative || later.DroppedDerivative
}

// rescale returns a value's squared deviations at the scale of a peak that is at least its own.
func rescale(moments *[momentCount]float64, scale float64) float64 {
	ratio := scale / scaleFor(moments[peakAt])
	return moments[squaresAt] * ratio * ratio
}
