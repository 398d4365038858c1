package montecarlo

import "slices"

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

const FailuresListed = 100

// Add counts a failure of a later sample.
func (f *Failures) Add(failure Failure, blewUp bool) {
	one := Failures{Count: 1, Earliest: failure.Time, Latest: failure.Time}
	one.First = []Failure{failure}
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
	f.Count += later.Count
	f.BlewUp += later.BlewUp
	f.Earliest = min(f.Earliest, later.Earliest)
	f.Latest = max(f.Latest, later.Latest)
	listed := min(len(later.First), FailuresListed-len(f.First))
	f.First = slices.Concat(f.First, later.First[:listed])
}
