package swave

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
)

// Path is one sample of the solution, at the recorded times.
type Path struct {
	Record
	Geometry Geometry  `json:"geometry"`
	Time     []float64 `json:"time"`
	// U[n][i] and V[n][i] are the values at Time[n] and Geometry.Points[i].
	U [][]float64 `json:"u"`
	V [][]float64 `json:"v"`
	// The energies are ½‖v‖², ½(a∇u, ∇u), ∫ V dx or nil if the problem has no V, and their sum.
	Kinetic   []float64 `json:"kinetic"`
	Elastic   []float64 `json:"elastic"`
	Potential []float64 `json:"potential,omitempty"`
	Total     []float64 `json:"total"`
	// Observed holds the integrals of the setting Observe, by name.
	Observed map[string]Observable `json:"observed,omitempty"`
}

// RunScheme computes one path, and keeps u and v at all nodes with their energy.
//
// It reads the settings Step, Every and Observe. Seed and Sample choose the path: it is the one
// that EnergyTrace takes as that sample with the same seed and step.
//
// It refuses a faulty problem, and a path too large for the memory. If the path turns non-finite,
// it returns the part before that with ErrNotFinite. An interrupt leaves no result.
func RunScheme(problem Problem, scheme Scheme, settings Settings) (*Path, error) {
	return runAs[*Path](study.Path, problem, scheme, settings)
}

// EachPath computes many paths on all cores and hands them to visit, one at a time and in order,
// to measure what the other helpers do not.
//
// It reads the settings Step, Every, Samples and Seed. The paths are those behind EnergyTrace with
// the same settings. Nothing is cached or stored.
//
// It stops with ErrNotFinite at the first path that turns non-finite, and after an interrupt.
func EachPath(problem Problem, scheme Scheme, settings Settings, visit func(*Path)) error {
	return guard(func() error {
		s := Study{study.Energy, problem, scheme, settings}.spec()
		return compute.EachPath(s, func(o *engine.Outcome) error {
			path := resultOf(thisBuild.Report(o)).(*Path)
			err := path.Err()
			if err == nil {
				visit(path)
			}
			return err
		})
	})
}

// Table lists the energies and observables at all recorded times.
func (p *Path) Table() Table {
	value := func(s analysis.Series, i int) any { return s.Mean[i] }
	return p.overTime("Energy along the path", p, value)
}

func (p *Path) String() string { return p.report(p.Table().Thinned()) }

// Increments are integrals of Brownian motions over steps, with a row for each step and a column
// for each mode.
type Increments struct {
	// DW is ΔW and WTilde is ∫ (s − tₙ) dW(s). WHat is the paper's sum for that, or nil.
	DW, WTilde, WHat [][]float64
	// Notes names the settings that had no effect.
	Notes []Note `json:",omitempty"`
}

// DrawIncrements returns the increments that RunScheme draws for the same problem, scheme and
// settings, without running the scheme. Ŵ is drawn only for a scheme that uses it.
//
// It reads the settings Step, Seed and Sample, and refuses what RunScheme would.
func DrawIncrements(problem Problem, scheme Scheme, settings Settings) (Increments, error) {
	s := Study{study.Path, problem, scheme, settings}.spec()
	var drawn [brownian.Kinds][][]float64
	err := guard(func() (err error) {
		drawn, err = compute.Increments(&s)
		return err
	})
	notes := mirror.Of[[]Note](analysis.IdleNotes(s))
	return Increments{drawn[brownian.Plain], drawn[brownian.Weighted], drawn[brownian.SubMesh], notes}, err
}

// CoupledRun is one run of a Coupled. U[n] and V[n] are the fields at the time n·Step. DW[n] and
// WTilde[n] are ΔW and W̃ of each mode, over the step that starts then.
type CoupledRun struct {
	Step       float64
	U, V       [][]float64
	DW, WTilde [][]float64
}

// Coupled is one sample of a convergence study: all its runs, on one Brownian path.
type Coupled struct {
	Reference CoupledRun
	// Runs[i][j] is scheme i at its level j, from coarse to fine. Scheme 0 is the one that was
	// passed, and the others follow Settings.Compare.
	Runs [][]CoupledRun
	// Notes names the settings that had no effect.
	Notes []Note
}

// EachCoupled hands the samples behind a ConvergenceStudy in time to visit, one at a time and in
// order, to measure the terms of an error analysis. Nothing is cached or stored.
//
// It reads the settings Steps, ReferenceStep, Reference, Compare, Samples and Seed.
//
// It refuses what ConvergenceStudy would, Refinements, and runs too large for the memory. It stops
// with ErrNotFinite at the first sample that turns non-finite, and after an interrupt.
func EachCoupled(problem Problem, scheme Scheme, settings Settings, visit func(*Coupled)) error {
	return guard(func() error {
		s := Study{study.Convergence, problem, scheme, settings}.spec()
		return compute.EachCoupled(s, func(o *engine.Outcome) error {
			var runs []CoupledRun
			for _, run := range o.Runs {
				if run.Failures.Count > 0 {
					name := study.NameOf(run.Scheme) + ", step " + analysis.FormatStep(run.Step)
					failure := mirror.Of[Failure](analysis.Failure{Run: name, Failures: run.Failures})
					return fmt.Errorf("%w:\n%s", ErrNotFinite, failure.describe(1))
				}
				runs = append(runs, coupledRunOf(run))
			}
			byScheme := slices.Collect(slices.Chunk(runs[1:], len(o.Study.Steps)))
			visit(&Coupled{runs[0], byScheme, mirror.Of[[]Note](analysis.IdleNotes(o.Study))})
			return nil
		})
	})
}

func coupledRunOf(run engine.RunOutcome) CoupledRun {
	rows := func(name string) [][]float64 {
		series := run.Named(name)
		rows := make([][]float64, run.Steps+1)
		for n := range rows {
			end := (n + 1) * series.Width
			rows[n] = series.Mean[n*series.Width : end : end]
		}
		return rows
	}
	return CoupledRun{
		Step: run.Step, U: rows(observe.U), V: rows(observe.V),
		DW: rows(observe.DW)[1:], WTilde: rows(observe.WTilde)[1:],
	}
}
