package swave

import (
	"errors"
	"maps"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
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
	// Damping is γ ≥ 0, in x, y and z. It adds the force −γv, which schemes take implicitly, so
	// that no γ limits the step as it does in F.
	Damping Function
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

// spec carries a field across by its name. It spells out only those whose two forms differ.
func (p Problem) spec() problem.Problem {
	var equation problem.Equation
	mirror.Fill(&equation, struct {
		A        [][]Function
		Boundary string
		Quotient bool
	}{A: p.AMatrix, Quotient: p.DifferenceQuotient}, p)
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
	return mirror.Of[problem.Problem](struct{ Equation problem.Equation }{equation}, p)
}

func problemOf(title string, spec problem.Problem) Problem {
	e := spec.Equation
	spec.Parameters = maps.Clone(spec.Parameters)
	p := mirror.Of[Problem](struct {
		Title                          string
		Boundary                       Boundary
		LumpedMass, DifferenceQuotient bool
		A                              Function
		AMatrix                        [][]problem.Formula
	}{title, boundaryOf(e), e.IsLumped(), e.Quotient, Function{}, e.A}, e, spec)
	if len(e.A) == 1 && len(e.A[0]) == 1 {
		p.A = p.AMatrix[0][0]
		p.AMatrix = nil
	}
	return p
}
