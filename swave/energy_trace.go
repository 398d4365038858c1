package swave

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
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
	// Probes and Fields are nil unless the settings ask for them.
	Probes []Probe `json:"probes,omitempty"`
	Fields *Fields `json:"fields,omitempty"`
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

// energyPlan is the set-up of an EnergyTrace. At each time a tally has the energies, the probes, and then any fields u and v.
type energyPlan struct {
	*simulation
	times  schedule
	probes []mesh.Blend
}

func newEnergyJob(study Study) (*job, error) {
	s, times, err := singleRun(study, 0, func(nodes int) int {
		if !study.Settings.Fields {
			nodes = 0
		}
		return energyParts + len(study.Settings.Probes) + 2*nodes
	})
	if err != nil {
		return nil, err
	}
	p := &energyPlan{simulation: s, times: times}
	p.probes, err = locateProbes(s.runs[0].Model.Spec.Mesh, study.Settings.Probes)
	return &job{s, p.newObserver, p.result}, err
}

func (p *energyPlan) stride() int { return p.layout.Values / p.times.count() }

func (p *energyPlan) newObserver(w *worker) func(*montecarlo.Tally, int) {
	stepper, stride := w.steppers[0], p.stride()
	rows := make([]lanes.Row, energyParts+len(p.probes))
	return func(tally *montecarlo.Tally, _ int) {
		at, recorded := p.times.index(stepper.Step)
		if !recorded {
			return
		}
		w.measureEnergy((*[energyParts]lanes.Row)(rows))
		for i, blend := range p.probes {
			rows[energyParts+i] = blendLanes(blend, stepper.U())
		}
		next := at * stride
		for _, values := range [...][]lanes.Row{rows, stepper.U(), stepper.V()} {
			for i := 0; i < len(values) && next < (at+1)*stride; i++ {
				tally.Observe(next, &values[i])
				next++
			}
		}
	}
}

func (p *energyPlan) result(tally *montecarlo.Tally) Result {
	e, stride, grid := &Energy{Record: p.record(tally), Time: p.times.times(p.study.Problem.T)}, p.stride(), p.runs[0].Model.Spec.Mesh
	e.Time = e.Time[:e.finiteTimes(e.Time)]
	series := func(part int) (means, margins []float64) {
		m := momentsOf(tally, part, stride, len(e.Time))
		return m.Mean, m.Margin
	}
	e.Kinetic, e.KineticMargin = series(kinetic)
	e.Elastic, e.ElasticMargin = series(elastic)
	e.Total, e.TotalMargin = series(total)
	for i, point := range p.study.Settings.Probes {
		e.Probes = append(e.Probes, Probe{point, momentsOf(tally, energyParts+i, stride, len(e.Time))})
	}
	if p.study.Settings.Fields {
		e.Fields = &Fields{Geometry: geometryOf(grid)}
	}
	share := 0.0
	for at := range e.Time {
		share = max(share, tally.Share(at*stride+total))
		if first, nodes := at*stride+energyParts+len(p.probes), len(grid.Points); e.Fields != nil {
			e.Fields.U, e.Fields.V = append(e.Fields.U, momentsOf(tally, first, 1, nodes)), append(e.Fields.V, momentsOf(tally, first+nodes, 1, nodes))
		}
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
	if e.Exact {
		table.Title = "Exact mean energy"
	} else if e.Samples <= 1 {
		table.Title = "Energy"
	}
	for i, t := range e.Time {
		table.Add(t, plusMinus(e.Kinetic[i], e.KineticMargin[i]), plusMinus(e.Elastic[i], e.ElasticMargin[i]), plusMinus(e.Total[i], e.TotalMargin[i]))
	}
	for _, probe := range e.Probes {
		table.Columns = append(table.Columns, fmt.Sprint("u at ", probe.Point))
		for i := range table.Rows {
			table.Rows[i] = append(table.Rows[i], plusMinus(probe.Mean[i], probe.Margin[i]))
		}
	}
	return table
}

func (e *Energy) String() string { return e.report(e.Table().Thinned()) }
