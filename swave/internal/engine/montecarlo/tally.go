// Package montecarlo runs batches of samples on all cores and sums them in a fixed order.
package montecarlo

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Layout gives the shape of a Tally.
type Layout struct {
	Values int `json:"values"`
	// Grouped also keeps each value's sum by lane. The lanes are independent groups of samples,
	// which give an interval for any function of the means without storing covariances.
	Grouped bool `json:"grouped"`
	// Runs is the number of runs of a scheme for each sample.
	Runs int `json:"runs"`
}

// Floats returns how many numbers a Tally holds.
func (l Layout) Floats() int {
	if l.Grouped {
		return (3 + lanes.Width) * l.Values
	}
	return 3 * l.Values
}

// Failure is a sample that turned non-finite.
type Failure struct {
	Sample int     `json:"sample"`
	Time   float64 `json:"time"`
	Cause  string  `json:"cause"`
}

// Failures sums up the failed samples of one run.
type Failures struct {
	Count    int     `json:"count"`
	BlewUp   int     `json:"blew_up"`
	Earliest float64 `json:"earliest"`
	Latest   float64 `json:"latest"`
	// First lists those with the lowest indices.
	First []Failure `json:"first"`
}

// FailuresListed limits Failures.First.
const FailuresListed = 100

// Add counts a failure of a later sample.
func (f *Failures) Add(failure Failure, blewUp bool) {
	one := Failures{Count: 1, Earliest: failure.Time, Latest: failure.Time, First: []Failure{failure}}
	if blewUp {
		one.BlewUp = 1
	}
	f.merge(one)
}

func (f *Failures) merge(later Failures) {
	if later.Count == 0 {
		return
	}
	if f.Count == 0 {
		f.Earliest = later.Earliest
	}
	f.Count, f.BlewUp = f.Count+later.Count, f.BlewUp+later.BlewUp
	f.Earliest, f.Latest = min(f.Earliest, later.Earliest), max(f.Latest, later.Latest)
	f.First = slices.Concat(f.First, later.First[:min(len(later.First), FailuresListed-len(f.First))])
}

// Tally sums up consecutive samples.
type Tally struct {
	Layout   Layout     `json:"-"`
	Samples  int        `json:"samples"`
	Failures []Failures `json:"failures"`
	// DroppedDerivative says that a derivative of σ was not finite somewhere.
	DroppedDerivative bool `json:"dropped_derivative"`
	// Data has, for each value, its mean, its summed squared deviations and its largest size; then the sums by lane.
	Data []float64 `json:"-"`
}

// NewTally returns an empty tally for a batch of that many samples.
func NewTally(layout Layout, samples int) *Tally {
	return &Tally{Layout: layout, Samples: samples, Failures: make([]Failures, layout.Runs), Data: make([]float64, layout.Floats())}
}

// zoomFor returns the power of two by which deviations are multiplied before they are squared, so
// that the variance of any finite number fits a double. It is 1 for all but extreme sizes.
func zoomFor(peak float64) float64 {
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
	zoom := zoomFor(peak)
	for _, x := range samples {
		d := (x - samples[0]) * zoom
		sum += d
		squares += d * d
	}
	shift := sum / float64(len(samples))
	out := t.Data[3*i:][:3]
	out[0], out[1], out[2] = samples[0]+shift/zoom, squares-shift*sum, peak
	if t.Layout.Grouped {
		copy(t.Groups(i), samples)
	}
}

// Mean returns the mean of value i.
func (t *Tally) Mean(i int) float64 { return t.Data[3*i] }

// Variance returns the sample variance of value i, and 0 for one sample.
func (t *Tally) Variance(i int) float64 {
	zoom := zoomFor(t.Data[3*i+2])
	return t.zoomedVariance(i) / zoom / zoom
}

// StandardError returns that of the mean of value i. It is right even where Variance leaves the
// range of a double.
func (t *Tally) StandardError(i int) float64 {
	return math.Sqrt(t.zoomedVariance(i)/float64(t.Samples)) / zoomFor(t.Data[3*i+2])
}

func (t *Tally) zoomedVariance(i int) float64 {
	return max(0, t.Data[3*i+1]) / float64(max(1, t.Samples-1))
}

// Share returns the part of the sum of value i that its largest sample holds.
func (t *Tally) Share(i int) float64 {
	if t.Mean(i) == 0 {
		return 0
	}
	return t.Data[3*i+2] / math.Abs(t.Mean(i)*float64(t.Samples))
}

// Groups returns the sums of value i over the samples of each lane.
func (t *Tally) Groups(i int) []float64 {
	return t.Data[3*t.Layout.Values+lanes.Width*i:][:lanes.Width]
}

// Finite reports whether all means and variances are finite.
func (t *Tally) Finite() bool {
	return !slices.ContainsFunc(t.Data[:3*t.Layout.Values], func(x float64) bool { return !(math.Abs(x) <= 1e300) })
}

// merge adds the samples that follow t's, by the update of Chan, Golub and LeVeque.
func (t *Tally) merge(later *Tally) {
	weight := float64(later.Samples) / float64(t.Samples+later.Samples)
	moments := 3 * t.Layout.Values
	for i := 0; i < moments; i += 3 {
		a, b := t.Data[i:][:3], later.Data[i:][:3]
		d := b[0] - a[0]
		peak := max(a[2], b[2])
		zoom := zoomFor(peak)
		a[0] += weight * d
		a[1] = rezoom(a, zoom) + rezoom(b, zoom) + weight*float64(t.Samples)*(d*zoom)*(d*zoom)
		a[2] = peak
	}
	for i := moments; i < len(t.Data); i++ {
		t.Data[i] += later.Data[i]
	}
	for run := range t.Failures {
		t.Failures[run].merge(later.Failures[run])
	}
	t.Samples += later.Samples
	t.DroppedDerivative = t.DroppedDerivative || later.DroppedDerivative
}

// rezoom returns a value's squared deviations at the zoom of a peak that is at least its own.
func rezoom(moments []float64, zoom float64) float64 {
	ratio := zoom / zoomFor(moments[2])
	return moments[1] * ratio * ratio
}

func (t *Tally) clone() *Tally {
	copied := *t
	copied.Data, copied.Failures = slices.Clone(t.Data), slices.Clone(t.Failures)
	return &copied
}
