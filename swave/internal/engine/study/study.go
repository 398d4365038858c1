// Package study describes one call of a helper as plain data, checks it, and lists its runs.
//
// A [Study] is a problem, its schemes, the [Settings] that a study file holds, and the [Options]
// that change no number. [Study.Check] refuses what is wrong without building a mesh, and
// [Study.Runs] lists the pairs of a step and a mesh that the engine is to simulate. An expectation
// is a sum of independent terms, and the engine samples one [Term] at a time.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/snapshot"
	"github.com/stochwave/stochwave/swave/internal/base/spelling"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/scheme"
)

// The kinds of study.
const (
	Energy           = "energy"
	Path             = "path"
	Convergence      = "convergence"
	ExactEnergy      = "exact-energy"
	ExactConvergence = "exact-convergence"
	Expectation      = "expectation"
)

var kinds = []string{Energy, Path, Convergence, ExactEnergy, ExactConvergence, Expectation}

// Study is swave.Study in the form that the floors below it take.
type Study struct {
	Kind, Title string
	problem.Problem
	Settings
	Scheme scheme.Scheme
	// Reference is nil where it is the study's scheme.
	Reference scheme.Scheme   `for:"convergence exact-convergence"`
	Compare   []scheme.Scheme `for:"convergence exact-convergence"`
	Options
	// Term says which part of an expectation a simulation is to sample.
	Term Term
}

// Options say how a study is run. They change none of its numbers.
type Options struct {
	Out, CacheKey string
	NoCache       bool
	Threads       int
	Context       context.Context
	Progress      func(done float64)
	// ignored lists what the helper that was called has no use for.
	ignored []Idle
}

// IsExact reports whether the study does without samples.
func (s Study) IsExact() bool { return s.Kind == ExactEnergy || s.Kind == ExactConvergence }

// IsSampled reports whether the study's numbers are sums over samples, which can be shared out.
func (s Study) IsSampled() bool { return s.Kind == Energy || s.Kind == Convergence }

// MeasuresErrors reports whether the study compares runs with a reference.
func (s Study) MeasuresErrors() bool { return s.Kind == Convergence || s.Kind == ExactConvergence }

// MeasuresDual reports whether the error of v is measured in H⁻¹ too.
func (s Study) MeasuresDual() bool {
	return s.MeasuresErrors() && (s.AllNorms || s.Noise.Smoothness != nil)
}

// Studied returns the study's scheme, and then those to compare.
func (s Study) Studied() []scheme.Scheme { return append([]scheme.Scheme{s.Scheme}, s.Compare...) }

// Schemes returns those that are studied, and then the reference if it has one of its own.
func (s Study) Schemes() []scheme.Scheme {
	if s.Reference == nil {
		return s.Studied()
	}
	return append(s.Studied(), s.Reference)
}

// Check refuses what needs no mesh to be found wrong.
func (s Study) Check() error {
	if !slices.Contains(kinds, s.Kind) {
		return fmt.Errorf("study is %.40q and must be one of %q; did you mean %q?",
			s.Kind, kinds, spelling.Nearest(s.Kind, kinds))
	}
	if slices.ContainsFunc(s.Schemes(), IsMissing) {
		return errors.New("the scheme is missing; " +
			"pass one such as swave.Corrected{}, or give its name under [scheme] in a study file")
	}
	if s.IsExact() && s.Noise.Replays() {
		return errors.New("exact moments are means over all paths; remove the given increments")
	}
	return cmp.Or(s.Problem.Check(), s.checkObserve(), s.checkKindOfSettings(), s.checkCounts(),
		s.checkExpectation())
}

// Frozen returns a study whose data the caller cannot change, with built-in schemes as values.
// A user's scheme stays the one that was passed, as its Advance may write to it.
func (s Study) Frozen() Study {
	s.Problem = snapshot.Copy(s.Problem)
	s.Settings = snapshot.Copy(s.Settings)
	s.Scheme = ByValue(s.Scheme)
	s.Reference = ByValue(s.Reference)
	s.Compare = lists.Map(s.Compare, ByValue)
	return s
}

// Recorded returns a frozen study as a result keeps it: without options, and with copies of the
// schemes, as the caller may go on to change one that it passed by pointer.
func (s Study) Recorded() Study {
	s.Options = Options{}
	s.Scheme = snapshot.Copy(s.Scheme)
	s.Reference = snapshot.Copy(s.Reference)
	s.Compare = snapshot.Copy(s.Compare)
	return s
}

// IsMissing reports whether a scheme is nil, or a nil pointer.
func IsMissing(method scheme.Scheme) bool {
	value := reflect.ValueOf(method)
	return method == nil || value.Kind() == reflect.Pointer && value.IsNil()
}

// ByValue returns a built-in scheme that was passed by pointer as a value, and any other as it is.
func ByValue(method scheme.Scheme) scheme.Scheme {
	value := reflect.ValueOf(method)
	if value.Kind() != reflect.Pointer || value.IsNil() || !IsBuiltIn(value.Type().Elem()) {
		return method
	}
	return value.Elem().Interface().(scheme.Scheme)
}

// IsBuiltIn tells the types of the schemes that come with Stochwave.
func IsBuiltIn(t reflect.Type) bool {
	return t.PkgPath() == reflect.TypeFor[scheme.Euler]().PkgPath()
}

// NameOf returns a scheme's name for tables and messages.
func NameOf(method scheme.Scheme) string { return cmp.Or(method.Info().Name, "unnamed scheme") }
