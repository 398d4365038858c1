package swave

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
)

// run is one scheme with one step size on one mesh.
type run struct {
	scheme Scheme
	*stepping.Plan
}

func (r run) String() string { return nameOf(r.scheme) + ", step " + formatStep(r.Time(1)) }

// simulation is runs that follow the same Brownian paths. The first is a study's reference.
type simulation struct {
	study Study
	runs  []run
	noise noise.Spec
	// layout is the shape of a batch's tally.
	layout montecarlo.Layout
	// pathValues counts the numbers in the paths that a worker holds.
	pathValues float64
	// problem is what the notes need to know of the first run's model.
	problem problemTraits
	// idle names the settings that have no effect.
	idle []Note
	// fineSteps counts the steps of the noise taken so far, over all batches.
	fineSteps atomic.Int64
}

func (s *simulation) add(m *model.Model, scheme Scheme, steps int) error {
	plan, err := compile(m, scheme, steps)
	if err == nil {
		s.runs = append(s.runs, run{scheme, plan})
	}
	return err
}

// ready finishes the set-up once all runs are added.
func (s *simulation) ready(defaultSamples int) (err error) {
	if s.problem, err = examine(s.runs[0].Model, s.study.Settings); err != nil {
		return err
	}
	for _, r := range s.runs[1:] {
		// In a study of refinements, the coarsest mesh resolves the fewest modes.
		r.Model.Sizes = s.problem.Sizes
		s.problem.projected = max(s.problem.projected, r.Model.Projected)
	}
	if err := s.planNoise(); err != nil {
		return err
	}
	s.idle = s.study.idleSettings()
	settings := &s.study.Settings
	if !s.problem.Random || s.study.Problem.Noise.replays() {
		defaultSamples = 1
	}
	settings.Samples = cmp.Or(settings.Samples, defaultSamples)
	settings.Threads = cmp.Or(settings.Threads, runtime.GOMAXPROCS(0))
	return s.fitInMemory()
}

// factor must run before any worker starts.
func (s *simulation) factor() {
	for _, r := range s.runs {
		r.Factor()
	}
}

func (s *simulation) seed() uint64 { return uint64(s.study.Settings.Seed) }

// planNoise finds the coarsest grid on which all runs find their increments.
func (s *simulation) planNoise() error {
	given, m := s.study.Problem.Noise, s.runs[0].Model
	s.noise = noise.Spec{Seed: s.seed(), Steps: 1, T: m.Spec.T}
	needsWeighted := false
	for _, r := range s.runs {
		steps := r.Steps
		if r.Uses[noise.SubMesh] {
			steps *= min(noise.SubMeshParts(r.Time(1)), maxSteps+1)
		}
		if s.noise.Steps = commonMultiple(s.noise.Steps, steps); s.noise.Steps > maxSteps {
			return fmt.Errorf("the sub-meshes of Ŵ need more than %d points in time; use the exact W̃, or larger steps that are powers of two", maxSteps)
		}
		if slices.Contains(r.Uses[:], true) {
			s.noise.Modes = m.ModeCount
		}
		needsWeighted = needsWeighted || r.Uses[noise.Weighted]
	}
	if !given.replays() && len(given.weighted) == 0 {
		return nil
	}
	if s.study.Settings.Samples > 1 {
		return errors.New("the noise replays one given path; set samples to 1, or remove the increments")
	}
	err := given.checkReplay(m.ModeCount, s.noise.Steps, needsWeighted)
	s.noise.Steps, s.noise.Replay = len(given.increments), [2][][]float64{given.increments, given.weighted}
	return err
}

// track reports progress towards that many batches until stop is called, and returns the context to run in.
func (s *simulation) track(batches int) (ctx context.Context, stop func()) {
	total := float64(batches) * float64(s.noise.Steps)
	settings := s.study.Settings
	return progress.Track(settings.Context, settings.Progress, func() float64 { return float64(s.fineSteps.Load()) / total })
}

// record starts a result.
func (s *simulation) record(tally *montecarlo.Tally) Record {
	record := newRecord(s.study, tally.Samples)
	record.Notes = slices.Clone(s.idle)
	s.problem.noteAssumptions(&record, s.study.schemes())
	if tally.DroppedDerivative {
		record.note("derivative", "A derivative of σ was not finite at some nodes, and its term counted as 0 there. The difference quotient avoids this.")
	}
	for i, f := range tally.Failures {
		if f.Count > 0 {
			first := convert(f.First, func(sample montecarlo.Failure) FailedSample { return FailedSample(sample) })
			record.Failures = append(record.Failures, Failure{s.runs[i].String(), f.Count, f.BlewUp, f.Earliest, f.Latest, first})
		}
	}
	return record
}
