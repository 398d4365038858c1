package swave

import (
	"cmp"
	"context"
	"sort"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Path is one sample of the solution, at the recorded times.
type Path struct {
	Record
	Geometry Geometry  `json:"geometry"`
	Time     []float64 `json:"time"`
	// U[n][i] and V[n][i] are the values at Time[n] and Geometry.Points[i].
	U [][]float64 `json:"u"`
	V [][]float64 `json:"v"`
	// The energies are ½‖v‖², ½(a∇u, ∇u) and their sum.
	Kinetic []float64 `json:"kinetic"`
	Elastic []float64 `json:"elastic"`
	Total   []float64 `json:"total"`
}

// RunScheme computes one path with settings.Step. It is the same path that
// EnergyTrace takes as sample number settings.Sample with the same seed and step.
func RunScheme(problem Problem, scheme Scheme, settings Settings) (*Path, error) {
	return runAs[*Path](pathStudy, problem, scheme, settings)
}

// singleRun sets up the simulation of a path or an energy. At each recorded time it keeps that many whole paths, and tallies that many values.
func singleRun(study Study, paths int, tallied func(nodes int) int) (*simulation, schedule, error) {
	times, err := study.Settings.schedule(study.Problem.T)
	if err != nil {
		return nil, times, err
	}
	m, err := study.model()
	if err != nil {
		return nil, times, err
	}
	count, nodes := float64(times.count()), m.Space.Nodes()
	s := &simulation{study: study, pathValues: count * float64(2*nodes*paths), layout: montecarlo.Layout{Runs: 1}}
	if tallied != nil {
		s.layout.Values = times.count() * tallied(nodes)
	}
	if err := checkRecorded(s.pathValues + float64(s.layout.Floats())); err != nil {
		return nil, times, err
	}
	if err := s.add(m, study.Scheme, times.steps); err != nil {
		return nil, times, err
	}
	return s, times, s.ready(1)
}

func computePath(study Study) (Result, error) {
	s, times, err := singleRun(study, 1, nil)
	if err != nil {
		return nil, err
	}
	s.factor()
	ctx, stop := s.track(1)
	defer stop()
	paths, err := s.newWorker().paths(ctx, times, study.Settings.Sample, 1)
	if err != nil {
		return nil, explainStop(cmp.Or(context.Cause(ctx), err))
	}
	paths[0].Geometry = geometryOf(s.runs[0].Model.Spec.Mesh)
	return paths[0], nil
}

// paths computes count paths side by side.
func (w *worker) paths(ctx context.Context, times schedule, first, count int) ([]*Path, error) {
	paths, n := make([]*Path, count), times.count()
	for lane := range paths {
		paths[lane] = &Path{
			Time: times.times(w.noise.T), U: make([][]float64, n), V: make([][]float64, n),
			Kinetic: make([]float64, n), Elastic: make([]float64, n), Total: make([]float64, n),
		}
	}
	stepper, tally := w.steppers[0], montecarlo.NewTally(w.layout, count)
	var energy [energyParts]lanes.Row
	err := w.simulate(ctx, first, tally, func(int) {
		if at, recorded := times.index(stepper.Step); recorded {
			w.measureEnergy(&energy)
			for lane, p := range paths {
				p.U[at], p.V[at] = lanes.Lane(stepper.U(), lane), lanes.Lane(stepper.V(), lane)
				p.Kinetic[at], p.Elastic[at], p.Total[at] = energy[kinetic][lane], energy[elastic][lane], energy[total][lane]
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for lane, p := range paths {
		own := montecarlo.NewTally(tally.Layout, 1)
		own.DroppedDerivative = tally.DroppedDerivative
		for _, f := range stepper.Failures() {
			if f.Lane == lane {
				own.Failures[0].Add(montecarlo.Failure{Sample: first + lane, Time: f.Time, Cause: f.Cause}, f.BlewUp)
			}
		}
		p.Record = w.record(own)
		p.Partial, p.Study.Settings.Samples, p.Study.Settings.Sample = false, 1, first+lane
		n := p.finiteTimes(p.Time)
		p.Time, p.U, p.V, p.Kinetic, p.Elastic, p.Total = p.Time[:n], p.U[:n], p.V[:n], p.Kinetic[:n], p.Elastic[:n], p.Total[:n]
	}
	return paths, nil
}

// finiteTimes counts the times before the first failure of a single run.
func (r *Record) finiteTimes(times []float64) int {
	if len(r.Failures) == 0 {
		return len(times)
	}
	return sort.SearchFloat64s(times, r.Failures[0].Earliest)
}

// Table lists the energies.
func (p *Path) Table() Table {
	table := Table{Title: "Energy along the path", Columns: []string{"t", "kinetic", "elastic", "total"}}
	for i, t := range p.Time {
		table.Add(t, p.Kinetic[i], p.Elastic[i], p.Total[i])
	}
	return table
}

func (p *Path) String() string { return p.report(p.Table().Thinned()) }
