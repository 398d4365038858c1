package engine

import (
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Outcome is the named sums of a study, with the class and the notes of its problem. It is plain data.
type Outcome struct {
	Study study.Study
	// Samples counts those behind the sums, and is 0 for exact moments.
	Samples int
	Runs    []RunOutcome
	system.Class
	Notes note.List
	// DroppedDerivative says that a derivative of σ was infinite somewhere, and counted as 0.
	DroppedDerivative bool
	// Geometry returns the finest mesh.
	Geometry func() problem.Geometry
}

// Failures sums up the samples that turned non-finite in one run.
type Failures = montecarlo.Failures

// RunOutcome is what was measured in one run.
type RunOutcome struct {
	study.Run
	Step float64
	// MeshSize is the longest edge, in a study that refines the mesh.
	MeshSize float64
	Failures Failures
	Series   []Series
}

// Series is a sum's values by time, and then by their place within Width.
// A single sample and exact moments have the Mean only.
type Series struct {
	Sum
	Mean, Variance, StandardError []float64
	// Share is the part of each sum that its largest sample holds.
	Share []float64
	// Peak is the size of the largest sample.
	Peak []float64
	// Groups splits each sum by independent groups of samples, in a study that measures errors.
	Groups [][]float64
	// Values has each sample's last value, if the sum is Listed.
	Values []float64
}

// Named returns the series of that name, or nil.
func (r RunOutcome) Named(name string) *Series {
	for i := range r.Series {
		if r.Series[i].Name == name {
			return &r.Series[i]
		}
	}
	return nil
}

// NewOutcome returns an outcome that has no series yet.
func (s *Simulation) NewOutcome() *Outcome {
	o := &Outcome{Study: s.Study, Notes: s.Notes, Class: s.Class, Geometry: s.geometry}
	for _, run := range s.Runs {
		outcome := RunOutcome{Run: run.Run, Step: s.Study.Equation.T / float64(run.Steps)}
		if s.Study.Refinements > 0 || s.Study.RefineMesh {
			outcome.MeshSize = run.System.Mesh.LongestEdge()
		}
		o.Runs = append(o.Runs, outcome)
	}
	return o
}

// OutcomeAfter reads a sum whose sampling ended with err. Only an interrupt that came after the
// first samples leaves an outcome beside its error.
func (s *Simulation) OutcomeAfter(sum *montecarlo.Sum, err error) (*Outcome, error) {
	if err != nil && (!IsInterrupt(err) || len(sum.Blocks) == 0) {
		return nil, ExplainStop(err)
	}
	return s.Outcome(sum), err
}

// Outcome reads a sum that has at least one sample.
func (s *Simulation) Outcome(sum *montecarlo.Sum) *Outcome {
	tally := sum.Total()
	o := s.NewOutcome()
	o.Samples = tally.Samples
	o.DroppedDerivative = tally.DroppedDerivative
	for run, failures := range tally.Failures {
		o.Runs[run].Failures = failures
	}
	for _, e := range s.ledger.entries {
		o.Runs[e.run].Series = append(o.Runs[e.run].Series, e.seriesIn(tally))
	}
	return o
}

func (e *entry) seriesIn(tally *montecarlo.Tally) Series {
	series := Series{
		Sum:           e.Sum,
		Mean:          column(e, tally.Mean),
		Variance:      column(e, tally.Variance),
		StandardError: column(e, tally.StandardError),
		Share:         column(e, tally.Share),
		Peak:          column(e, tally.Peak),
	}
	if tally.Layout.Grouped {
		series.Groups = column(e, tally.Groups)
	}
	if e.Listed {
		series.Values = tally.Listed(e.list)
	}
	return series
}

func column[T any](e *entry, read func(index int) T) []T {
	values := make([]T, 0, e.size())
	for at := range e.When.Count() {
		for i := range e.Width {
			values = append(values, read(e.index(at, i)))
		}
	}
	return values
}

func (s *Simulation) outcomeOfSample(m *measured, lane int) *Outcome {
	o := s.NewOutcome()
	o.Samples = 1
	o.Study.Samples = 1
	o.Study.Sample = m.first + lane
	o.DroppedDerivative = m.tally.DroppedDerivative
	for run, failures := range m.failures {
		for _, failure := range failures {
			if failure.Lane == lane {
				m.count(&o.Runs[run].Failures, failure)
			}
		}
	}
	for _, e := range s.ledger.entries {
		series := Series{Sum: e.Sum, Mean: m.kept[lane][e]}
		o.Runs[e.run].Series = append(o.Runs[e.run].Series, series)
	}
	return o
}
