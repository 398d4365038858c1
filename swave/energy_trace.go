package swave

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/lanes"
	"github.com/stochwave/stochwave/swave/internal/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/stats"
)

// Energy is the mean energy over time.
type Energy struct {
	Record
	Time []float64 `json:"time"`
	// The means of ½‖v‖², ½(a∇u, ∇u) and their sum.
	Kinetic []float64 `json:"kinetic"`
	Elastic []float64 `json:"elastic"`
	Total   []float64 `json:"total"`
	// The half-widths of their 95 % intervals, each time taken by itself; 0 for one sample.
	KineticMargin []float64 `json:"kinetic_margin"`
	ElasticMargin []float64 `json:"elastic_margin"`
	TotalMargin   []float64 `json:"total_margin"`
}

// EnergyTrace computes the energy with settings.Step: of one path, or as the mean of settings.Samples paths.
func EnergyTrace(problem Problem, scheme Scheme, settings Settings) (*Energy, error) {
	return runAs[*Energy](energyStudy, problem, scheme, settings)
}

// The parts of the energy, in the order of a tally.
const (
	kinetic = iota
	elastic
	total
	energyParts
)

func (w *worker) measureEnergy(energy *[energyParts]lanes.Row) {
	medium, stepper := w.batches[0].Medium, w.steppers[0]
	medium.SquaredNorm(&energy[kinetic], stepper.V())
	medium.SquaredGradient(&energy[elastic], stepper.U())
	for lane := range lanes.Width {
		energy[kinetic][lane] /= 2
		energy[elastic][lane] /= 2
		energy[total][lane] = energy[kinetic][lane] + energy[elastic][lane]
	}
}

func newEnergyJob(study Study) (*job, error) {
	s, times, err := singleRun(study, func(int) int { return 3 * energyParts })
	if err != nil {
		return nil, err
	}
	return &job{
		simulation: s,
		layout:     montecarlo.Layout{Values: times.count() * energyParts, Runs: 1},
		newObserver: func(w *worker) func(*montecarlo.Tally, int) {
			var energy [energyParts]lanes.Row
			return func(tally *montecarlo.Tally, _ int) {
				if at, recorded := times.index(w.steppers[0].Step); recorded {
					w.measureEnergy(&energy)
					for part := range energy {
						tally.Observe(at*energyParts+part, &energy[part])
					}
				}
			}
		},
		result: func(tally *montecarlo.Tally) Result { return newEnergy(s.record(tally), times, tally) },
	}, nil
}

func newEnergy(record Record, times schedule, tally *montecarlo.Tally) *Energy {
	e := &Energy{Record: record, Time: times.times(record.Study.Problem.T)}
	e.Time = e.Time[:record.finiteTimes(e.Time)]
	quantile := stats.Student(tally.Samples)
	series := func(part int) (means, margins []float64) {
		means, margins = make([]float64, len(e.Time)), make([]float64, len(e.Time))
		for at := range e.Time {
			means[at] = tally.Mean(at*energyParts + part)
			margins[at] = quantile * math.Sqrt(tally.Variance(at*energyParts+part)/float64(tally.Samples))
		}
		return means, margins
	}
	e.Kinetic, e.KineticMargin = series(kinetic)
	e.Elastic, e.ElasticMargin = series(elastic)
	e.Total, e.TotalMargin = series(total)
	share := 0.0
	for at := range e.Time {
		share = max(share, tally.Share(at*energyParts+total))
	}
	e.noteHeavyTail("the energy", share)
	return e
}

// Final returns the total energy at the last recorded time.
func (e *Energy) Final() Estimate {
	last := len(e.Time) - 1
	if last < 0 {
		return Estimate{None: true}
	}
	return plusMinus(e.Total[last], e.TotalMargin[last])
}

// Table lists the energies with their intervals.
func (e *Energy) Table() Table {
	table := Table{Title: "Mean energy, with 95 % intervals", Columns: []string{"t", "kinetic", "elastic", "total"}}
	if e.Samples <= 1 {
		table.Title = "Energy"
	}
	for i, t := range e.Time {
		table.Add(t, plusMinus(e.Kinetic[i], e.KineticMargin[i]), plusMinus(e.Elastic[i], e.ElasticMargin[i]), plusMinus(e.Total[i], e.TotalMargin[i]))
	}
	return table
}

func (e *Energy) String() string { return e.report(e.Table().Thinned()) }
