package swave

import (
	"errors"
	"maps"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Problem is an equation with its domain and data. It needs a Mesh and T, and a Noise if Sigma is
// set. Functions that are left out are zero. Its faults are reported when a helper runs.
type Problem struct {
	// Title heads tables and figures.
	Title string
	Mesh  Mesh
	// Boundary is u = 0 by default.
	Boundary Boundary
	// LumpedMass puts the row sums in the place of the mass matrix. On an even interval that gives
	// finite differences, and Leapfrog then needs no solve.
	LumpedMass bool
	// T is the final time.
	T float64
	// U0 and V0 are the initial displacement and velocity, in x, y and z.
	U0, V0 Function
	// F is the drift and Sigma the noise coefficient, in u, v, x, y, z and t.
	F, Sigma Function
	Noise    Noise
	// Potential is V(u, x). It adds the force −V_u to F, and ∫ V dx to the energy.
	Potential Function
	// A is the coefficient a in div(a ∇u), in x, y and z. The default is 1.
	A Function
	// AMatrix is a symmetric matrix in the place of A.
	AMatrix [][]Function
	// Parameters are named numbers for use in formulas.
	Parameters map[string]float64
	// Random names variables that are drawn once for each sample, for all formulas but the noise's.
	Random map[string]Distribution
	// DifferenceQuotient replaces derivatives of σ by quotients over one step, as for Go
	// functions. It keeps the order, and suits a σ whose derivative is unbounded.
	DifferenceQuotient bool
}

// Distribution is the law of a variable in Problem.Random. Uniform and Normal make one.
type Distribution struct{ spec problem.Distribution }

// Uniform is the uniform law between low and high. A helper refuses it unless both are finite and
// low ≤ high.
func Uniform(low, high float64) Distribution {
	return Distribution{problem.Distribution{Uniform: []float64{low, high}}}
}

// Normal is the normal law with that mean and standard deviation. A helper refuses it unless both
// are finite and the deviation is not negative.
func Normal(mean, deviation float64) Distribution {
	return Distribution{problem.Distribution{Normal: []float64{mean, deviation}}}
}

// String names the law as headings do, such as "uniform(1, 2)" or "normal(0, 0.1)".
func (d Distribution) String() string { return analysis.Law(d.spec).String() }

func (p Problem) spec() problem.Problem {
	equation := problem.Equation{
		T: p.T, U0: p.U0.spec, V0: p.V0.spec, F: p.F.spec, Sigma: p.Sigma.spec,
		A: lists.MapRows(p.AMatrix, formulaOf), Quotient: p.DifferenceQuotient,
		Potential: p.Potential.spec,
	}
	p.Boundary.addTo(&equation)
	if p.LumpedMass {
		equation.Mass = problem.Lumped
	}
	if p.A.spec.IsSet() {
		equation.A = [][]problem.Formula{{p.A.spec}}
		if len(p.AMatrix) > 0 {
			equation.Fault = errors.New("the problem has both A and AMatrix; keep one")
		}
	}
	law := func(d Distribution) problem.Distribution { return d.spec }
	return problem.Problem{
		Equation: equation, Mesh: p.Mesh.spec, Noise: p.Noise.spec,
		Parameters: p.Parameters, Random: lists.MapValues(p.Random, law),
	}
}

func problemOf(title string, spec problem.Problem) Problem {
	e := spec.Equation
	law := func(d problem.Distribution) Distribution { return Distribution{d} }
	p := Problem{
		Title: title, Mesh: Mesh{spec.Mesh}, Noise: Noise{spec.Noise}, T: e.T,
		U0: Function{e.U0}, V0: Function{e.V0}, F: Function{e.F}, Sigma: Function{e.Sigma},
		Parameters: maps.Clone(spec.Parameters), Random: lists.MapValues(spec.Random, law),
		DifferenceQuotient: e.Quotient, Potential: Function{e.Potential},
		Boundary: boundaryOf(e), LumpedMass: e.IsLumped(),
	}
	if len(e.A) == 1 && len(e.A[0]) == 1 {
		p.A = Function{e.A[0][0]}
	} else {
		p.AMatrix = lists.MapRows(e.A, functionOf)
	}
	return p
}
