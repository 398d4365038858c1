package swave

import (
	"context"
	"math"
)

// Settings say how to run a problem. A helper refuses those that belong to another kind of study,
// and its result has a note for any other that had no effect.
type Settings struct {
	// Step is the time step of RunScheme and EnergyTrace, and the coarsest of Expectation, where the
	// default is T/8. It must divide T.
	Step float64
	// Every records only every n-th step, and always the last. The default is 1.
	Every int
	// Fields makes EnergyTrace record the mean and variance of u and v at all nodes.
	Fields bool
	// Probes are points at which EnergyTrace records u.
	Probes [][]float64
	// Balance makes EnergyTrace record the energy that Itô's formula predicts, and warn if the
	// measured one parts from it.
	Balance bool
	// Observe names integrals ∫ f dx for RunScheme and EnergyTrace to record. A formula f may use
	// u, v, x, y, z, t and the gradient u_x, u_y, u_z; a Go function has no gradient. A name must
	// not be that of another column, such as t or total. A non-finite integral is an error.
	Observe map[string]Function
	// KeepValues makes EnergyTrace keep each sample's total energy and observables at time T.
	KeepValues bool

	// Steps are the time steps of a ConvergenceStudy, in any order.
	Steps []float64
	// ReferenceStep must divide each of them. The default is at least eight times finer than all.
	ReferenceStep float64
	// Refinements makes a convergence study one in space: of the mesh and that many refinements,
	// all with Step. The reference mesh is refined twice more.
	Refinements int
	// Reference is the scheme of the reference run. The default is the study's scheme.
	Reference Scheme
	// Compare lists further schemes to study on the same paths, against the same reference.
	Compare []Scheme
	// Functional is the φ in E ∫ φ(u, v, x) dx at time T. Expectation computes that mean, and its φ
	// may use the gradient as in Observe. A ConvergenceStudy measures its errors, the weak ones.
	Functional Function
	// AllNorms also measures v in H⁻¹ and, unless the study is exact, u in the maximum norm.
	AllNorms bool

	// Tolerance is the error that Expectation may make, and RelativeTolerance the same as a share
	// of the mean, such as 0.01. If both are set, the looser one counts.
	Tolerance, RelativeTolerance float64
	// RefineMesh makes each level of Expectation halve the cells too, so that the bound covers the
	// error of the mesh. The problem's mesh is then the coarsest.
	RefineMesh bool
	// MaxWork limits the work of Expectation, in nodes times steps over all its paths. The default
	// is 1e12, which takes two cores about half an hour on an interval.
	MaxWork float64

	// Samples is the number of paths. The default is 1, or 1,000 in a noisy ConvergenceStudy.
	Samples int
	// Seed chooses the paths. No two seeds share one.
	Seed int
	// Sample chooses which of the seed's paths RunScheme follows, counted from 0.
	Sample int

	// Out is a folder for checkpoints and the result. A run resumes from it, also when it asks
	// for more samples.
	Out string
	// CacheKey lets a study with Go code be cached. Change it whenever that code, or a variable
	// that it reads, changes.
	CacheKey string
	// NoCache computes afresh, and stores nothing.
	NoCache bool

	// Threads is the number of workers. The default is all cores.
	Threads int
	// Context cancels the run.
	Context context.Context
	// Progress is told the finished share of the work some times a second, and 1 at the end.
	Progress func(done float64)
}

// Dyadic returns the steps 2^−from, …, 2^−to for Settings.Steps, from coarse to fine whichever
// exponent comes first. Exponents beyond ±100 are left out.
func Dyadic(from, to int) (steps []float64) {
	const limit = 100
	first := max(-limit, min(from, to, limit))
	last := min(limit, max(from, to, -limit))
	for exponent := first; exponent <= last; exponent++ {
		steps = append(steps, math.Ldexp(1, -exponent))
	}
	return steps
}
