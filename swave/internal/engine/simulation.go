package engine

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Simulation is the runs of a study, which all follow the same Brownian paths.
type Simulation struct {
	// Study has its defaults filled in.
	Study study.Study
	Runs  []*Run
	// Parents tells, for each refinement of the mesh, between which two nodes it put each node.
	Parents fem.Refinements
	// Class and Examined, a batch with the first sample of the first run, are set by Examine.
	// Sampling drops the batch.
	Class    system.Class
	Examined *system.Batch
	// Notes are those of package diagnose, which every outcome carries.
	Notes note.List

	observers []Observer
	ledger    *ledger
	newMeters []NewMeter
	noise     brownian.Spec
	geometry  func() problem.Geometry
	// fineSteps counts the steps of the noise taken so far, over all batches.
	fineSteps atomic.Int64
}

// Run is a study's run with its system. Runs on one mesh share that.
type Run struct {
	study.Run
	System *system.System
	Plan   *stepping.Plan
}

// New prepares a checked study for sampling. It computes no factor and no sample.
func New(s study.Study, observers []Observer) (*Simulation, error) {
	sim, err := Discretise(s, observers)
	if err != nil {
		return nil, err
	}
	stages := []func() error{sim.Compile, sim.prepareObservers, sim.Examine, sim.planNoise}
	for _, stage := range stages {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	sim.Study.Samples = s.SamplesIf(sim.Class.Random)
	sim.Study.Threads = cmp.Or(s.Threads, runtime.GOMAXPROCS(0))
	return sim, sim.fitInMemory()
}

// Discretise builds the meshes and systems of a checked study. It checks all limits first by a count
// of the nodes, where that is known, and again once it is.
func Discretise(s study.Study, observers []Observer) (*Simulation, error) {
	runs, err := s.Runs()
	if err != nil {
		return nil, err
	}
	if err := checkLists(s, 0); err != nil {
		return nil, err
	}
	outline := Outline{Study: s, Runs: runs}
	if size, known := s.Mesh.Size(); known {
		if err := checkLimits(outline, size, observers); err != nil {
			return nil, err
		}
	}
	grid, err := s.BuildMesh()
	if err != nil {
		return nil, err
	}
	if err := checkLimits(outline, problem.SizeOf(grid), observers); err != nil {
		return nil, err
	}
	sim := &Simulation{Study: s.WithReferenceStep(), observers: observers}
	if err := sim.buildSystems(grid, runs); err != nil {
		return nil, err
	}
	finest := sim.Runs[0].System.Mesh
	outline.Nodes = len(finest.Points)
	outline.Modes = sim.Runs[0].System.Modes()
	sim.ledger = newLedger(outline, observers)
	sim.geometry = sync.OnceValue(func() problem.Geometry { return problem.GeometryOf(finest) })
	return sim, nil
}

func (s *Simulation) buildSystems(grid *mesh.Mesh, runs []study.Run) error {
	if err := s.Study.KeepFixed(grid); err != nil {
		return err
	}
	// The first run has the finest mesh.
	grids := []*mesh.Mesh{grid}
	for level := range runs[0].Refined {
		finer, parents, err := s.Study.Refine(grids[level])
		if err != nil {
			return err
		}
		grids = append(grids, finer)
		s.Parents = append(s.Parents, parents)
	}
	systems := make([]*system.System, len(grids))
	for i, run := range runs {
		if systems[run.Refined] == nil {
			m, err := s.Study.Discretise(s.Study.Context, grids[run.Refined])
			if err != nil {
				return err
			}
			if i > 0 {
				fine, err := s.sourceOfNoise(m)
				if err != nil {
					return err
				}
				m.CoupleTo(fine, s.Parents[run.Refined:])
			}
			systems[run.Refined] = m
		}
		s.Runs = append(s.Runs, &Run{Run: run, System: systems[run.Refined]})
	}
	return nil
}

// sourceOfNoise returns the system from which a coarser one takes its noise. A term's coarse run must
// have the law of the fine run of the term before, so its white load needs cells that fill its own.
func (s *Simulation) sourceOfNoise(coarse *system.System) (*system.System, error) {
	levelsBend := s.Study.RefineMesh && (s.Study.Mesh.IsDisc() || s.Runs[0].System.Mesh.IsEllipsoid())
	if !levelsBend || !coarse.HasRoughNoise() {
		return s.Runs[0].System, nil
	}
	flat, _, err := coarse.Mesh.Polyhedron().Refine()
	if err != nil {
		return nil, err
	}
	return s.Study.Discretise(s.Study.Context, flat)
}

// Compile traces the scheme of each run.
func (s *Simulation) Compile() (err error) {
	for _, run := range s.Runs {
		run.Plan, err = stepping.NewPlan(run.System, stepping.Adapt(run.Scheme), run.Steps)
		if err != nil {
			return fmt.Errorf("%s: %w", study.NameOf(run.Scheme), err)
		}
	}
	return nil
}

func (s *Simulation) prepareObservers() (err error) {
	s.newMeters = make([]NewMeter, len(s.observers))
	for _, e := range s.ledger.entries {
		if s.newMeters[e.observer] != nil {
			continue
		}
		if s.newMeters[e.observer], err = s.observers[e.observer].Prepare(s); err != nil {
			return err
		}
	}
	return nil
}

// Examine checks the data, and finds the class of the problem.
func (s *Simulation) Examine() (err error) {
	m := s.Runs[0].System
	if s.Examined, err = m.Examine(s.seed(), s.Study.Sample); err != nil {
		return err
	}
	s.Class = s.Examined.Class()
	for _, run := range s.Runs {
		run.System.Sizes = m.Sizes
		// In a study of refinements, the coarsest mesh resolves the fewest modes.
		s.Class.Projected = max(s.Class.Projected, run.System.Projected())
	}
	return nil
}

func (s *Simulation) seed() uint64 { return uint64(s.Study.Seed) }

// planNoise finds the coarsest grid on which all runs find their increments.
func (s *Simulation) planNoise() error {
	modes := s.Runs[0].System.Modes()
	s.noise = brownian.Spec{
		Seed: s.seed(), Level: brownian.Level(s.Study.Stream()), Steps: 1, T: s.Study.Equation.T,
	}
	needsWeighted := false
	for _, run := range s.Runs {
		steps := run.Steps
		if run.Plan.Uses[brownian.SubMesh] {
			steps *= min(brownian.SubMeshParts(run.Plan.Time(1)), study.MaxSteps+1)
		}
		s.noise.Steps = study.CommonMultiple(s.noise.Steps, steps)
		if s.noise.Steps > study.MaxSteps {
			return fmt.Errorf("the sub-meshes of Ŵ need more than %d points in time; "+
				"use the exact W̃, or larger steps that are powers of two", study.MaxSteps)
		}
		if slices.Contains(run.Plan.Uses[:], true) {
			s.noise.Modes = modes
		}
		needsWeighted = needsWeighted || run.Plan.Uses[brownian.Weighted]
	}
	given := s.Study.Noise
	if !given.Replays() && len(given.Weighted) == 0 {
		return nil
	}
	if s.Study.Samples > 1 {
		return errors.New("the noise replays one given path; " +
			"set samples to 1, or remove the increments")
	}
	err := given.CheckReplay(modes, s.noise.Steps, needsWeighted)
	s.noise.Steps = len(given.Increments)
	s.noise.Replay = [2][][]float64{given.Increments, given.Weighted}
	return err
}

// Layout returns the shape of the study's sums.
func (s *Simulation) Layout() montecarlo.Layout { return s.ledger.layout }
