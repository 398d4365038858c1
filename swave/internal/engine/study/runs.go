package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/scheme"
)

const (
	// SafeReferenceRatio is how much finer than the finest step a reference should be.
	SafeReferenceRatio = 8
	// ReferenceRefinements is how often the reference mesh is refined beyond the finest of a study.
	ReferenceRefinements = 2
)

// Run is one scheme with one step size on one mesh.
type Run struct {
	Scheme scheme.Scheme
	Steps  int
	// Refined counts the refinements of the problem's mesh.
	Refined int
}

// Runs lists a checked study's runs. Where there is a reference, it is the first; then come the
// levels of each scheme, coarsest first.
func (s Study) Runs() ([]Run, error) {
	if s.Kind == Expectation {
		return s.runsOfTerm()
	}
	if !s.MeasuresErrors() {
		steps, err := countSteps("step", s.Step, s.Equation.T)
		return []Run{{Scheme: s.Scheme, Steps: steps}}, err
	}
	listLevels := s.levelsInTime
	if s.Refinements > 0 {
		listLevels = s.levelsInSpace
	}
	reference, levels, err := listLevels()
	reference.Scheme = cmp.Or(s.Reference, s.Scheme)
	runs := []Run{reference}
	for _, method := range s.Studied() {
		for _, level := range levels {
			level.Scheme = method
			runs = append(runs, level)
		}
	}
	return runs, err
}

// WithReferenceStep fills in the default reference step of a sound study in time.
func (s Study) WithReferenceStep() Study {
	if reference, _, err := s.levelsInTime(); err == nil {
		s.ReferenceStep = s.Equation.T / float64(reference.Steps)
	}
	return s
}

func (s Study) levelsInSpace() (reference Run, levels []Run, err error) {
	if len(s.Steps) > 0 || s.ReferenceStep != 0 {
		return Run{}, nil, errors.New("a study of refinements runs all meshes with one Step; " +
			"remove Steps and ReferenceStep")
	}
	steps, err := countSteps("step", s.Step, s.Equation.T)
	for refined := range s.Refinements + 1 {
		levels = append(levels, Run{Steps: steps, Refined: refined})
	}
	return Run{Steps: steps, Refined: s.Refinements + ReferenceRefinements}, levels, err
}

func (s Study) levelsInTime() (reference Run, levels []Run, err error) {
	if s.Step != 0 {
		return Run{}, nil, errors.New("a convergence study in time takes Steps, " +
			"and Step goes with Refinements; remove Step")
	}
	if len(s.Steps) == 0 {
		return Run{}, nil, errors.New("a convergence study needs steps; " +
			"give some, such as Steps: swave.Dyadic(3, 6)")
	}
	var counts []int
	for _, step := range s.Steps {
		steps, err := countSteps("the step", step, s.Equation.T)
		if err != nil {
			return Run{}, nil, err
		}
		if slices.Contains(counts, steps) {
			return Run{}, nil, fmt.Errorf("the step %v is listed twice; remove one", step)
		}
		counts = append(counts, steps)
	}
	for _, steps := range slices.Sorted(slices.Values(counts)) {
		levels = append(levels, Run{Steps: steps})
	}
	reference.Steps, err = s.referenceSteps(counts)
	return reference, levels, err
}

func (s Study) referenceSteps(counts []int) (int, error) {
	common := 1
	for _, steps := range counts {
		common = CommonMultiple(common, steps)
	}
	finest := slices.Max(counts)
	safe := common * ((SafeReferenceRatio*finest + common - 1) / common)
	if s.ReferenceStep == 0 && safe > MaxSteps {
		return 0, fmt.Errorf("a reference that divides all steps would take more than %d steps; "+
			"use larger steps, with a common divisor", MaxSteps)
	}
	if s.ReferenceStep == 0 {
		return safe, nil
	}
	steps, err := countSteps("the reference step", s.ReferenceStep, s.Equation.T)
	if err == nil && (steps%common != 0 || steps == finest) {
		err = fmt.Errorf("the reference step %v must be finer than all steps and divide each; "+
			"%.12g (T/%d) does", s.ReferenceStep, s.Equation.T/float64(safe), safe)
	}
	return steps, err
}

// countSteps returns T/step, which must be whole but for rounding.
func countSteps(name string, step, final float64) (int, error) {
	if !(step > 0) || math.IsInf(step, 0) {
		// In Go, 1/128 is an integer division and gives 0.
		return 0, fmt.Errorf("%s is %v; give a positive time step, "+
			"such as 1.0/128 in Go or \"2^-7\" in a study file", name, step)
	}
	ratio := final / step
	if ratio > MaxSteps+0.5 {
		return 0, fmt.Errorf("%s %v makes %.3g steps and the limit is %d; use a larger step",
			name, step, ratio, MaxSteps)
	}
	if count := math.Round(ratio); count >= 1 && math.Abs(ratio-count) <= min(1e-9*count, 1e-3) {
		return int(count), nil
	}
	fits := func(count float64) string { return fmt.Sprintf("%.12g (T/%.0f)", final/count, count) }
	if ratio < 1 {
		return 0, fmt.Errorf("%s %v exceeds T = %v; the largest that fits is %s",
			name, step, final, fits(1))
	}
	return 0, fmt.Errorf("%s %v does not divide T = %v; the nearest that fit are %s and %s",
		name, step, final, fits(math.Ceil(ratio)), fits(math.Floor(ratio)))
}

// CommonMultiple returns the least common multiple, or a number above MaxSteps if that is.
func CommonMultiple(a, b int) int {
	divisor := a
	for rest := b; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return int(min(float64(a/divisor)*float64(b), MaxSteps+1))
}
