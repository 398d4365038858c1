package study

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Limits on a study.
const (
	MaxSteps       = 1_000_000_000
	MaxSamples     = 1_000_000_000
	maxThreads     = 4096
	maxListed      = 1000
	maxRefinements = 30
)

// Settings are the keys at the top of a study file, in the order in which they are stored.
// The tag json names the key, in TOML too. The tag for lists the kinds of study that take it, and
// is left out if all do. swave.Settings documents them, under the same names.
type Settings struct {
	Samples       int             `json:"samples,omitempty"`
	Seed          int             `json:"seed"`
	Sample        int             `json:"sample,omitempty" for:"path"`
	Step          float64         `json:"step,omitempty"`
	Every         int             `json:"every,omitempty" for:"path energy exact-energy"`
	Steps         []float64       `json:"steps,omitempty" for:"convergence exact-convergence"`
	ReferenceStep float64         `json:"reference_step,omitempty" for:"convergence exact-convergence"`
	Functional    problem.Formula `json:"functional,omitzero" for:"convergence expectation"`
	Refinements   int             `json:"refinements,omitempty" for:"convergence exact-convergence"`
	Fields        bool            `json:"fields,omitempty" for:"energy"`
	Probes        [][]float64     `json:"probes,omitempty" for:"energy"`
	Balance       bool            `json:"balance,omitempty" for:"energy"`
	KeepValues    bool            `json:"keep_values,omitempty" for:"energy"`
	AllNorms      bool            `json:"all_norms,omitempty" for:"convergence exact-convergence"`

	Tolerance         float64 `json:"tolerance,omitempty" for:"expectation"`
	RelativeTolerance float64 `json:"relative_tolerance,omitempty" for:"expectation"`
	RefineMesh        bool    `json:"refine_mesh,omitempty" for:"expectation"`
	MaxWork           float64 `json:"max_work,omitempty" for:"expectation"`

	Observe map[string]problem.Formula `json:"observe,omitempty" for:"energy path"`
}

// SamplesIf returns the number of samples, whose default depends on whether anything is random.
func (s Study) SamplesIf(random bool) int {
	const forErrors = 1000
	if s.MeasuresErrors() && random && !s.Noise.Replays() {
		return cmp.Or(s.Samples, forErrors)
	}
	return cmp.Or(s.Samples, 1)
}

func (s Study) setting(name string) reflect.Value { return reflect.ValueOf(s).FieldByName(name) }

func (s Study) isSet(name string) bool { return !s.setting(name).IsZero() }

func (s Study) checkKindOfSettings() error {
	for _, field := range reflect.VisibleFields(reflect.TypeOf(s)) {
		kinds := strings.Fields(field.Tag.Get("for"))
		if len(kinds) > 0 && !slices.Contains(kinds, s.Kind) && s.isSet(field.Name) {
			return fmt.Errorf("the setting %s belongs to a study of kind %q, "+
				"and this one is %q; remove it", field.Name, kinds[0], s.Kind)
		}
	}
	return nil
}

func (s Study) checkCounts() error {
	for _, count := range []struct {
		name         string
		value, limit int
	}{
		{"samples", s.Samples, MaxSamples},
		{"sample", s.Sample, MaxSamples},
		{"every", s.Every, math.MaxInt},
		{"refinements", s.Refinements, maxRefinements},
		{"the number of probes", len(s.Probes), maxListed},
		{"the number of observables", len(s.Observe), maxListed},
		{"threads", s.Threads, maxThreads},
		{"the number of runs to compare", len(s.Steps) * (1 + len(s.Compare)), maxListed},
	} {
		if count.value < 0 {
			return fmt.Errorf("%s is %d; it cannot be negative", count.name, count.value)
		}
		if count.value > count.limit {
			return fmt.Errorf("%s is %d and the limit is %d; use fewer",
				count.name, count.value, count.limit)
		}
	}
	if s.Kind == Path && s.Samples > 1 {
		return fmt.Errorf("a path is one sample, and samples is %d; "+
			"choose a path with sample, or ask for the energy", s.Samples)
	}
	return nil
}

// Idle is a setting that cannot change the result. It is not refused, as released programs set it.
type Idle struct{ Name, Reason string }

// Ignore records that the helper has no use for these settings, and clears them.
func (s *Study) Ignore(reason string, settings ...string) {
	for _, name := range settings {
		if s.isSet(name) {
			s.ignored = append(slices.Clip(s.ignored), Idle{name, reason})
			reflect.ValueOf(s).Elem().FieldByName(name).SetZero()
		}
	}
}

// IdleSettings lists those that were given and have no effect.
func (s Study) IdleSettings() []Idle {
	if s.IsExact() {
		s.Ignore("exact moments are means over all paths", "Samples", "Seed")
	}
	if s.Noise.Replays() && len(s.Random) == 0 {
		s.Ignore("the noise replays a given path", "Seed", "Sample")
	}
	if s.Noise.Increments != nil && !s.Noise.Replays() {
		empty := Idle{"Replay", "the given path is empty, so paths were drawn as usual"}
		return append(slices.Clip(s.ignored), empty)
	}
	return s.ignored
}
