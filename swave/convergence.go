package swave

import (
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Convergence is the result of a ConvergenceStudy.
type Convergence struct {
	Record
	// Rates are those of the study's scheme.
	Rates
	// Compared follows Settings.Compare.
	Compared []Rates `json:"compared,omitempty"`
	// Functional is the mean of Settings.Functional in the reference run, or nil.
	Functional *Estimate `json:"functional,omitempty"`
}

// Rates are the errors and orders of one scheme.
type Rates struct {
	Scheme string `json:"scheme"`
	// Expected is the order for u that the scheme declares for such a problem, or 0.
	Expected float64 `json:"expected_order,omitempty"`
	// Steps runs from coarse to fine.
	Steps []float64 `json:"steps"`
	// MeshSizes holds each level's longest edge in a study of refinements, or is nil.
	MeshSizes []float64 `json:"mesh_sizes,omitempty"`
	// The strong errors of u, ∇u and v in L².
	U     Rate `json:"u"`
	GradU Rate `json:"grad_u"`
	V     Rate `json:"v"`
	// Weak is the error in the mean of Settings.Functional, or nil.
	Weak *Rate `json:"weak,omitempty"`
	// VDual is the error ‖A^(−1/2) e‖ of v in H⁻¹, with a = 1 if a is random, and UMax that of u in
	// the maximum norm. Settings.AllNorms asks for both, and white or smoothed noise for VDual.
	VDual *Rate `json:"v_dual,omitempty"`
	UMax  *Rate `json:"u_max,omitempty"`
	// RoughV says that v has no limit in L², so that tables and figures show VDual in its place.
	RoughV bool `json:"rough_v,omitempty"`
}

// Work is a convergence study with the cost of each of its runs.
type Work struct {
	Convergence
	// Seconds[i][j] is the time for one sample of scheme All()[i] at its level j, with its noise
	// and without its set-up. Each is the median of six timings on one thread. Their range is a
	// 97 % interval for it.
	Seconds [][]Estimate `json:"seconds"`
}

// ConvergenceStudy measures strong errors against a reference run on the same Brownian paths, and
// fits their orders. An error is the largest root mean square over its run's times. Errors and
// orders come with 95 % intervals.
//
// It reads the settings Steps, ReferenceStep, Samples and Seed, or for a study in space Step and
// Refinements. Reference and Compare name further schemes, Functional asks for weak errors, and
// AllNorms for more norms. With Out it keeps checkpoints, and resumes from them.
//
// It refuses steps that do not divide T, and a reference step that does not divide them. A level
// in which a sample turns non-finite is left out, and the error is ErrNotFinite. After an interrupt
// it returns the errors of the samples so far, marked Partial, with the context's error.
func ConvergenceStudy(problem Problem, scheme Scheme, settings Settings) (*Convergence, error) {
	return runAs[*Convergence](study.Convergence, problem, scheme, settings)
}

// ExactConvergence is ConvergenceStudy without sampling error. With σ free of u and v it costs
// about a sample for each mode. Otherwise it is meant for a few dozen nodes.
//
// It reads the settings Steps, ReferenceStep, Reference, Compare and AllNorms; or Step and
// Refinements, if σ is free of u and v. It refuses the problems that ExactEnergy does. An interrupt
// leaves no result.
func ExactConvergence(problem Problem, scheme Scheme, settings Settings) (*Convergence, error) {
	return runAs[*Convergence](study.ExactConvergence, problem, scheme, settings)
}

// WorkPrecision runs a ConvergenceStudy, usually with schemes to Compare, and then times each
// scheme at each level. The errors may come from the cache, and the timings never do.
//
// It reads the settings of ConvergenceStudy. If that returns an error, there is no result.
func WorkPrecision(problem Problem, scheme Scheme, settings Settings) (*Work, error) {
	measured, err := ConvergenceStudy(problem, scheme, settings)
	if err != nil {
		return nil, err
	}
	s := Study{study.Convergence, problem, scheme, settings}.spec()
	var timings [][][]float64
	err = guard(func() (err error) {
		timings, err = engine.Time(s.Frozen())
		return err
	})
	if err != nil {
		return nil, err
	}
	work := &Work{*measured, mirror.Of[[][]Estimate](lists.MapRows(timings, analysis.Median))}
	return work, finish(work, settings.Out)
}

// All returns the rates of the study's scheme, then those compared with it.
func (c *Convergence) All() []Rates { return append([]Rates{c.Rates}, c.Compared...) }
