package swave

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
)

// Limits on a run.
const (
	maxSteps    = 1_000_000_000
	maxSamples  = 1_000_000_000
	maxThreads  = 4096
	maxRecorded = 200_000_000
	maxLevels   = 1000
)

// Settings say how to run a problem. A helper refuses those that belong to another kind of study,
// and its result has a note for any other that had no effect.
type Settings struct {
	// Step is the time step of RunScheme and EnergyTrace. It must divide T.
	Step float64
	// Every records only every n-th step, and always the last. The default is 1.
	Every int
	// Fields makes EnergyTrace record the mean and variance of u and v at all nodes.
	Fields bool
	// Probes are points at which EnergyTrace records u.
	Probes [][]float64

	// Steps are the time steps of a ConvergenceStudy, in any order.
	Steps []float64
	// ReferenceStep must divide each of them. The default is at least eight times finer than the finest.
	ReferenceStep float64
	// Refinements makes a ConvergenceStudy one in space: of the mesh and that many refinements, all with Step.
	// The reference mesh is refined twice more.
	Refinements int
	// Reference is the scheme of the reference run. The default is the study's scheme.
	Reference Scheme
	// Compare lists further schemes to study on the same paths, against the same reference.
	Compare []Scheme
	// Functional asks for weak errors too: those of the mean of ∫ Functional(u, v, x) dx at time T.
	Functional Function

	// Samples is the number of paths. The default is 1, and 1,000 in a ConvergenceStudy with noise.
	Samples int
	// Seed chooses the paths. No two seeds share one.
	Seed int
	// Sample chooses which of the seed's paths RunScheme follows, counted from 0.
	Sample int

	// Out is a folder for checkpoints and the result. A run resumes from it, also when it asks for more samples.
	Out string
	// CacheKey lets a study with Go code be cached. Change it whenever that code, or a variable that it reads, changes.
	CacheKey string
	// NoCache computes afresh, and stores nothing.
	NoCache bool

	// Threads is the number of workers. The default is all cores.
	Threads int
	// Context cancels the run.
	Context context.Context
	// Progress is told the finished share of the work some times a second, and 1 when the run ends.
	Progress func(done float64)
}

// Dyadic returns the steps 2^−from, …, 2^−to.
func Dyadic(from, to int) (steps []float64) {
	from, to = max(-100, min(from, to, 100)), min(100, max(from, to, -100))
	for exponent := from; exponent <= to; exponent++ {
		steps = append(steps, math.Ldexp(1, -exponent))
	}
	return steps
}

// Kinds of study.
const (
	pathStudy             = "path"
	energyStudy           = "energy"
	convergenceStudy      = "convergence"
	exactEnergyStudy      = "exact-energy"
	exactConvergenceStudy = "exact-convergence"
)

// settingsOf lists the settings that only some kinds of study take.
var settingsOf = map[string][]string{
	"Step": {pathStudy, energyStudy, exactEnergyStudy, convergenceStudy}, "Every": {pathStudy, energyStudy, exactEnergyStudy}, "Sample": {pathStudy},
	"Steps": convergenceStudies, "ReferenceStep": convergenceStudies, "Reference": convergenceStudies, "Compare": convergenceStudies,
	"Functional": {convergenceStudy}, "Refinements": {convergenceStudy}, "Fields": {energyStudy}, "Probes": {energyStudy},
}

var convergenceStudies = []string{convergenceStudy, exactConvergenceStudy}

func (s Settings) check(kind string) error {
	for field, value := range reflect.ValueOf(s).Fields() {
		if kinds := settingsOf[field.Name]; kinds != nil && !slices.Contains(kinds, kind) && !value.IsZero() {
			return fmt.Errorf("the setting %s belongs to a study of kind %q, and this one is %q; remove it", field.Name, kinds[0], kind)
		}
	}
	for _, bound := range []struct {
		name         string
		value, limit int
	}{
		{"samples", s.Samples, maxSamples}, {"sample", s.Sample, maxSamples}, {"every", s.Every, math.MaxInt},
		{"refinements", s.Refinements, 30}, {"the number of probes", len(s.Probes), maxLevels},
		{"threads", s.Threads, maxThreads}, {"the number of runs to compare", len(s.Steps) * (1 + len(s.Compare)), maxLevels},
	} {
		if bound.value < 0 {
			return fmt.Errorf("%s is %d; it cannot be negative", bound.name, bound.value)
		}
		if bound.value > bound.limit {
			return fmt.Errorf("%s is %d and the limit is %d; use fewer", bound.name, bound.value, bound.limit)
		}
	}
	if kind == pathStudy && s.Samples > 1 {
		return fmt.Errorf("a path is one sample, and samples is %d; choose a path with sample, or ask for the energy", s.Samples)
	}
	return nil
}

// countSteps returns T/step, which must be whole but for rounding.
func countSteps(name string, step, final float64) (int, error) {
	if !(step > 0) || math.IsInf(step, 0) {
		// In Go, 1/128 is an integer division and gives 0.
		return 0, fmt.Errorf("%s is %v; give a positive time step, such as 1.0/128 in Go or \"2^-7\" in a study file", name, step)
	}
	ratio := final / step
	if ratio > maxSteps+0.5 {
		return 0, fmt.Errorf("%s %v makes %.3g steps and the limit is %d; use a larger step", name, step, ratio, maxSteps)
	}
	if count := math.Round(ratio); count >= 1 && math.Abs(ratio-count) <= min(1e-9*count, 1e-3) {
		return int(count), nil
	}
	fits := func(count float64) string { return fmt.Sprintf("%.12g (T/%.0f)", final/count, count) }
	if ratio < 1 {
		return 0, fmt.Errorf("%s %v exceeds T = %v; the largest that fits is %s", name, step, final, fits(1))
	}
	return 0, fmt.Errorf("%s %v does not divide T = %v; the nearest that fit are %s and %s", name, step, final, fits(math.Ceil(ratio)), fits(math.Floor(ratio)))
}

// schedule tells which steps of a run are recorded.
type schedule struct{ steps, every int }

func (s Settings) schedule(final float64) (schedule, error) {
	steps, err := countSteps("step", s.Step, final)
	return schedule{steps, max(1, min(s.Every, steps))}, err
}

func (s schedule) count() int { return (s.steps+s.every-1)/s.every + 1 }

// index returns the place of a step among those recorded.
func (s schedule) index(step int) (int, bool) {
	return (step + s.every - 1) / s.every, step%s.every == 0 || step == s.steps
}

func (s schedule) times(final float64) []float64 {
	times := make([]float64, s.count())
	for i := range times {
		times[i] = final * float64(i*s.every) / float64(s.steps)
	}
	times[len(times)-1] = final
	return times
}

func checkRecorded(values float64) error {
	if values > maxRecorded {
		return fmt.Errorf("the run would record %.3g values and the limit is %d; record less often with every, or use larger steps", values, maxRecorded)
	}
	return nil
}

// commonMultiple returns the least common multiple, or a number above maxSteps if that is.
func commonMultiple(a, b int) int {
	divisor := a
	for rest := b; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return int(min(float64(a/divisor)*float64(b), maxSteps+1))
}
