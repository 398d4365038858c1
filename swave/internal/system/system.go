// Package system holds the equation after its discretisation in space, as a value:
//
//	du = v dt,   M dv = (−K u − B v + Σ drift terms) dt + Σ L(σᵢ dWᵢ)
//
// Package problem makes a [System] from what the user wrote, and all that computes starts from one.
// Its matrices are in package fem, its laws of noise in package noise, and its formulas are nodes
// of one graph, in the [Variables] u, v, t and the place. A [Batch] is a worker's share of it: the
// initial data and random variables of the samples in its lanes.
package system

import (
	"fmt"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// System is shared by the workers once all schemes are traced.
type System struct {
	*Variables
	// Space has the unknowns and the norms. Operators are M, B, K and the map L to loads.
	Space     *fem.Space
	Operators *fem.Operators
	// IsUnknown is a variable that is 0 at the fixed nodes, and 1 at the others.
	IsUnknown *expr.Node

	// Drift grows by AddDrift, which keeps F the sum of its nodal parts.
	Drift []Drift
	F     *expr.Node
	// Diffusion has at least one term, whose σ may be 0.
	Diffusion []Diffusion

	U0, V0 *expr.Node
	// Potential is V(u, x), or nil. Its force is among the Drift.
	Potential *expr.Node
	// Lifting is nil unless the boundary has a value.
	Lifting *Lifting
	// Coefficient is a, row by row. RandomMedium says that each sample has its own.
	Coefficient  []*expr.Node
	RandomMedium bool
	// Quotient replaces derivatives of σ by difference quotients.
	Quotient bool

	// Sizes is set by Examine. Units returns sizes that are the same for every seed and sample.
	Sizes Sizes
	Units func() Sizes

	// These compute u₀ and v₀, and a random a.
	initialPlan, coefficientPlan *program.Plan
}

// Drift is a term L f − K g − B h of the force. f, g and h are formulas, or nil for 0.
type Drift struct {
	Nodal, Displacement, Velocity *expr.Node
	// Conservative says that the energy includes the term's potential, so that it does no work.
	Conservative bool
}

// Diffusion is a term L(σ dW), with a noise of its own.
type Diffusion struct {
	Sigma *expr.Node
	// Noise is nil until the system has a space.
	Noise noise.Noise
	// Variance is the variable q = Σ eⱼ².
	Variance *expr.Node
}

// New returns a system that has no terms yet.
func New(variables *Variables) *System {
	m := &System{Variables: variables, F: variables.Graph.Const(0)}
	m.IsUnknown = m.Graph.Var("is unknown")
	m.fields[m.IsUnknown] = spread(func() []float64 {
		return m.Space.Unknowns.Expand(slices.Repeat([]float64{1}, m.Space.Unknowns.Count()))
	})
	m.Units = sync.OnceValue(m.measureUnits)
	return m
}

// AddDrift adds a term to the force.
func (m *System) AddDrift(term Drift) {
	m.Drift = append(m.Drift, term)
	m.F = m.Sum(func(term Drift) *expr.Node { return term.Nodal })
}

// Sum adds up a part of all drift terms.
func (m *System) Sum(part func(Drift) *expr.Node) *expr.Node {
	sum := m.Graph.Const(0)
	for _, term := range m.Drift {
		if f := part(term); f != nil {
			sum = m.Graph.Add(sum, f)
		}
	}
	return sum
}

// Forcing returns the part of F that does work.
func (m *System) Forcing() *expr.Node {
	return m.Sum(func(term Drift) *expr.Node {
		if term.Conservative {
			return nil
		}
		return term.Nodal
	})
}

// AddDiffusion adds a term whose noise is still to be set.
func (m *System) AddDiffusion(sigma *expr.Node) {
	term := len(m.Diffusion)
	variance := m.Graph.Var(fmt.Sprint("Σe² of noise ", term))
	m.fields[variance] = spread(func() []float64 { return m.Diffusion[term].Noise.Variance() })
	m.Diffusion = append(m.Diffusion, Diffusion{Sigma: sigma, Variance: variance})
}

// Sigmas lists the σ of each term.
func (m *System) Sigmas() []*expr.Node {
	return lists.Map(m.Diffusion, func(term Diffusion) *expr.Node { return term.Sigma })
}

// SigmaUses reports whether any σ uses any of the variables.
func (m *System) SigmaUses(variables ...*expr.Node) bool {
	return slices.ContainsFunc(m.Sigmas(), func(sigma *expr.Node) bool {
		return slices.ContainsFunc(variables, sigma.Uses)
	})
}

// Modes counts the Brownian motions of all noises. Their increments lie one noise after the other.
func (m *System) Modes() int { return m.FirstMode(len(m.Diffusion)) }

// FirstMode returns the place of a term's increments among all.
func (m *System) FirstMode(term int) (first int) {
	for _, before := range m.Diffusion[:term] {
		first += before.Noise.Modes()
	}
	return first
}

// NoiseField returns Σ Wᵢ at the nodes, for one sample's increments.
func (m *System) NoiseField(increments []float64) []float64 {
	field := m.Diffusion[0].Noise.Field(increments[:m.FirstMode(1)])
	for term := 1; term < len(m.Diffusion); term++ {
		own := increments[m.FirstMode(term):m.FirstMode(term+1)]
		floats.Add(field, m.Diffusion[term].Noise.Field(own))
	}
	return field
}

// HasRoughNoise reports whether a covariance is a function of A.
func (m *System) HasRoughNoise() bool {
	return slices.ContainsFunc(m.Diffusion, func(term Diffusion) bool {
		return term.Noise.Structure().Rough != nil
	})
}

// Projected counts the modes that the mesh cannot resolve.
func (m *System) Projected() (count int) {
	for _, term := range m.Diffusion {
		count += term.Noise.Structure().Projected
	}
	return count
}

// CoupleTo lets a system see the noise of the same problem on a finer mesh.
func (m *System) CoupleTo(fine *System, refinements fem.Refinements) {
	for i, term := range m.Diffusion {
		m.Diffusion[i].Noise = term.Noise.CoupledTo(fine.Diffusion[i].Noise, refinements)
	}
}

// Bytes estimates the memory of the system, and of each Batch.
func (m *System) Bytes() (shared, each float64) {
	nodes := m.Space.Nodes()
	cells := len(m.Mesh.Cells)
	entries := len(m.Space.Columns)
	dim := m.Mesh.Axes()
	// The coordinates and the variances are spread over the lanes.
	spreadBytes := (dim + len(m.Diffusion)) * nodes * lanes.RowBytes
	shared = float64(100*cells + 60*entries + spreadBytes)
	each = float64(5 * nodes * lanes.RowBytes)
	for _, term := range m.Diffusion {
		ofNoise, ofFill := term.Noise.Bytes()
		shared += ofNoise
		each += ofFill
	}
	if m.RandomMedium {
		rows := entries + (m.coefficientPlan.Fields()+dim)*cells
		each += float64(rows * lanes.RowBytes)
	}
	return shared, each
}
