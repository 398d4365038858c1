package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const (
	// defaultCoarsest is the number of steps on the coarsest level.
	defaultCoarsest = 8
	// defaultMaxWork takes two cores about half an hour on an interval.
	defaultMaxWork = 1e12
)

// Term is one of the independent means whose sum is an expectation.
type Term struct {
	// Level counts the halvings of the coarsest step.
	Level int
	// Correction takes the difference from the level below, on the same paths.
	Correction bool
}

// Stream numbers the term's random numbers. Other studies have the stream 0.
func (s Study) Stream() uint16 {
	switch {
	case s.Kind != Expectation:
		return 0
	case s.Term.Correction:
		return uint16(2*s.Term.Level + 2)
	}
	return uint16(2*s.Term.Level + 1)
}

// Name names the term in checkpoints.
func (t Term) Name() string {
	if t.Correction {
		return fmt.Sprint("correction-", t.Level)
	}
	return fmt.Sprint("base-", t.Level)
}

// CoarsestStep returns the step of an expectation's level 0.
func (s Study) CoarsestStep() float64 { return cmp.Or(s.Step, s.Equation.T/defaultCoarsest) }

// WorkLimit returns the most work that an expectation may take.
func (s Study) WorkLimit() float64 { return cmp.Or(s.MaxWork, defaultMaxWork) }

// runsOfTerm lists the term's level, and then the one below if it is a correction.
func (s Study) runsOfTerm() ([]Run, error) {
	coarsest, err := countSteps("step", s.CoarsestStep(), s.Equation.T)
	if err == nil && math.Ldexp(float64(coarsest), s.Term.Level) > MaxSteps {
		err = fmt.Errorf("level %d would take more than %d steps; use a larger step or tolerance",
			s.Term.Level, MaxSteps)
	}
	at := func(level int) Run {
		run := Run{Scheme: s.Scheme, Steps: coarsest << level}
		if s.RefineMesh {
			run.Refined = level
		}
		return run
	}
	if s.Term.Correction {
		return []Run{at(s.Term.Level), at(s.Term.Level - 1)}, err
	}
	return []Run{at(s.Term.Level)}, err
}

// BuildMesh returns the problem's mesh, as Refine makes it.
func (s Study) BuildMesh() (*mesh.Mesh, error) {
	if !s.RefineMesh || !s.Mesh.IsDisc() {
		return s.Problem.BuildMesh()
	}
	times := s.Mesh.Refine
	s.Mesh.Refine = min(times, 0)
	grid, err := s.Problem.BuildMesh()
	for i := 0; i < times && err == nil; i++ {
		grid, _, err = s.Refine(grid)
	}
	return grid, err
}

// Refine halves all edges. An expectation's levels approach a disc itself, as their bias is to
// cover the mesh. Other studies keep its polygon, so that their spaces are nested.
func (s Study) Refine(grid *mesh.Mesh) (*mesh.Mesh, [][2]int32, error) {
	if s.RefineMesh {
		return s.Mesh.Rounded(grid)
	}
	return grid.Refine()
}

func (s Study) checkExpectation() error {
	if s.Kind != Expectation {
		return nil
	}
	for _, name := range []string{"Tolerance", "RelativeTolerance", "MaxWork"} {
		if x := s.setting(name).Float(); !(x >= 0) || math.IsInf(x, 0) {
			return fmt.Errorf("%s is %v; give a finite, positive number", name, x)
		}
	}
	switch {
	case !s.Functional.IsSet():
		return errors.New("an expectation needs the setting Functional; give a formula such as u^2")
	case s.Tolerance == 0 && s.RelativeTolerance == 0:
		// In Go, 1/100 is an integer division and gives 0.
		return errors.New("an expectation needs a tolerance; " +
			"give one such as Tolerance: 0.001, or RelativeTolerance: 0.01 for 1 %")
	case s.RelativeTolerance >= 1:
		return fmt.Errorf("RelativeTolerance is %v; give a share below 1, such as 0.01 for 1 %%",
			s.RelativeTolerance)
	case s.Samples != 0:
		return errors.New("an expectation chooses its samples by the tolerance; remove Samples")
	case s.Noise.Replays():
		return errors.New("an expectation is a mean over all paths; remove the given increments")
	case s.RefineMesh && s.Noise.Covariance.IsSet():
		return errors.New("each mesh cuts a covariance off at other modes, so the levels would " +
			"not share one noise; remove RefineMesh, or give modes or smoothed noise")
	}
	return nil
}
