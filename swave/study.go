package swave

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/snapshot"
	"github.com/stochwave/stochwave/swave/internal/base/spelling"
)

// Study is one call of a helper, as a value. It is what a study file holds and what a result records.
type Study struct {
	// Kind is "path" for RunScheme, "energy" for EnergyTrace, "convergence" for ConvergenceStudy,
	// "exact-energy" for ExactEnergy or "exact-convergence" for ExactConvergence.
	Kind     string
	Problem  Problem
	Scheme   Scheme
	Settings Settings
}

// Result is what a helper returns, such as a *Path, an *Energy or a *Convergence.
type Result interface {
	fmt.Stringer
	// Table returns the result's numbers.
	Table() Table
	// About returns the result's record.
	About() *Record

	// isSound reports whether the lists of a decoded result fit together.
	isSound() bool
}

// studyKinds holds each kind's job, or else its way to compute, and its empty result to decode into.
var studyKinds = map[string]struct {
	newJob  func(Study) (*job, error)
	compute func(Study) (Result, error)
	empty   func() Result
}{
	pathStudy:             {nil, computePath, func() Result { return new(Path) }},
	energyStudy:           {newEnergyJob, nil, func() Result { return new(Energy) }},
	convergenceStudy:      {newConvergenceJob, nil, func() Result { return new(Convergence) }},
	exactEnergyStudy:      {nil, computeExactEnergy, func() Result { return new(Energy) }},
	exactConvergenceStudy: {nil, computeExactConvergence, func() Result { return new(Convergence) }},
}

func (s Study) compute() (Result, error) {
	kind := studyKinds[s.Kind]
	if kind.newJob == nil {
		return kind.compute(s)
	}
	j, err := kind.newJob(s)
	if err != nil {
		return nil, err
	}
	return j.compute()
}

// Run calls the helper that Kind names.
func (s Study) Run() (result Result, err error) {
	err = fault.Guard(func() error {
		if err := s.check(); err != nil {
			return err
		}
		if s = s.frozen(); s.Settings.Out != "" {
			result, err = s.computeInFolder()
		} else {
			result, err = s.cached()
		}
		return err
	})
	if err == nil {
		err = result.About().Err()
	}
	return result, err
}

func (s Study) check() error {
	if _, known := studyKinds[s.Kind]; !known {
		kinds := []string{energyStudy, pathStudy, convergenceStudy, exactEnergyStudy, exactConvergenceStudy}
		return fmt.Errorf("study is %.40q and must be one of %q; did you mean %q?", s.Kind, kinds, spelling.Nearest(s.Kind, kinds))
	}
	for _, scheme := range s.schemes() {
		if err := checkScheme(scheme); err != nil {
			return err
		}
	}
	if s.isExact() && s.Problem.Noise.replays() {
		return errors.New("exact moments are means over all paths; remove the given increments")
	}
	return cmp.Or(s.Problem.check(), s.Settings.check(s.Kind))
}

func (s Study) isExact() bool { return s.Kind == exactEnergyStudy || s.Kind == exactConvergenceStudy }

// frozen returns a study whose data the caller cannot change, with built-in schemes as values.
func (s Study) frozen() Study {
	s.Problem = snapshot.Copy(s.Problem)
	settings := &s.Settings
	settings.Steps, settings.Probes = slices.Clone(settings.Steps), snapshot.Copy(settings.Probes)
	s.Scheme, settings.Reference = byValue(s.Scheme), byValue(settings.Reference)
	settings.Compare = convert(settings.Compare, byValue)
	return s
}

// idleSettings returns a note for each setting that cannot change the result of this kind of study.
// These are not refused, since released programs may set them.
func (s Study) idleSettings() (notes []Note) {
	const exact = "exact moments are means over all paths"
	noise, settings := s.Problem.Noise, s.Settings
	fixedPath := noise.replays() && len(s.Problem.Random) == 0
	for _, idle := range []struct {
		is           bool
		name, reason string
	}{
		{s.isExact() && settings.Samples != 0, "Samples", exact},
		{s.isExact() && settings.Seed != 0, "Seed", exact},
		{fixedPath && settings.Seed != 0, "Seed", "the noise replays a given path"},
		{fixedPath && settings.Sample != 0, "Sample", "the noise replays a given path"},
		{noise.increments != nil && !noise.replays(), "Replay", "the given path is empty, so paths were drawn as usual"},
	} {
		if idle.is {
			notes = append(notes, idleNote(idle.name, idle.reason))
		}
	}
	return notes
}

func idleNote(name, reason string) Note {
	return Note{"no-effect", fmt.Sprintf("%s had no effect: %s.", name, reason)}
}

// idleInHelper returns a note for each of the named settings that is set.
func (s Settings) idleInHelper(reason string, names ...string) (notes []Note) {
	for _, name := range names {
		if !reflect.ValueOf(s).FieldByName(name).IsZero() {
			notes = append(notes, idleNote(name, reason))
		}
	}
	return notes
}

// schemes returns the study's scheme, those to compare, and the reference if it has one of its own.
func (s Study) schemes() []Scheme {
	schemes := append([]Scheme{s.Scheme}, s.Settings.Compare...)
	if s.Settings.Reference != nil {
		schemes = append(schemes, s.Settings.Reference)
	}
	return schemes
}

func runAs[R Result](kind string, problem Problem, scheme Scheme, settings Settings) (R, error) {
	result, err := Study{kind, problem, scheme, settings}.Run()
	typed, _ := result.(R)
	return typed, err
}
