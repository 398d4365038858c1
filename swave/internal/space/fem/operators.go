package fem

import (
	"math"
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Operators are the matrices of M v′ + B v + K u = L f on a Space, which has K, with their solvers
// and their spectrum. They leave the space's norms and its white noise as they are.
type Operators struct {
	*Space
	// Inertia is M. Load is L, which takes the nodal values of a force to its loads.
	Inertia, Load []float64
	// Damping is B, or nil. DampingRates are the least and the largest value of vᵀBv / vᵀMv in a
	// cell.
	Damping      []float64
	DampingRates [2]float64
	// Kinetic is vᵀMv, and Dissipation is vᵀBv or nil.
	Kinetic, Dissipation *Form

	inertiaSums []float64

	// The rest is computed on first use. factors has a func() Factor for each Combination.
	factors sync.Map
	// rightHandSide is L f − K g.
	rightHandSide    func() *sparse.Difference
	loadMatrix       func() *lanes.BlockMatrix
	spectrum         *Spectrum
	sineBasis        *SineBasis
	highestFrequency float64
}

// Material has a density ρ > 0 and a damping γ ≥ 0 for each cell. Without them, ρ is 1 and γ is 0.
type Material struct{ Density, Damping []float64 }

// Operators returns those of a material: M and L have the weight ρ, and B the weight γ.
func (s *Space) Operators(material Material) *Operators {
	if material.Density == nil && material.Damping == nil && s.Plain != nil {
		return s.Plain
	}
	o := &Operators{Space: s, Inertia: s.Mass, inertiaSums: s.Weights, Kinetic: s.Norm}
	if material.Density != nil {
		o.Inertia, o.inertiaSums = s.weightedMass(material.Density)
		o.Kinetic = s.newForm(o.Inertia, o.inertiaSums)
	}
	o.Load = o.Inertia
	o.loadMatrix = o.Kinetic.product
	o.rightHandSide = sync.OnceValue(func() *sparse.Difference {
		return s.NewDifference(o.Load, s.Stiffness, s.Unknowns.Nodes)
	})
	if material.Damping == nil {
		return o
	}
	damping, sums := s.weightedMass(material.Damping)
	o.Damping = damping
	o.Dissipation = s.newForm(damping, sums)
	rates := slices.Clone(material.Damping)
	for cell, density := range material.Density {
		rates[cell] /= density
	}
	o.DampingRates = [2]float64{slices.Min(rates), slices.Max(rates)}
	return o
}

// IsProportional reports whether B is a multiple of M, so that it couples no eigenfunctions.
func (o *Operators) IsProportional() bool {
	return math.Abs(o.DampingRates[1]-o.DampingRates[0]) <= 1e-14*o.DampingRates[1]
}

// Combination is the matrix M + Damping·B + Stiffness·K. The zero value is M.
type Combination struct{ Damping, Stiffness float64 }

func (o *Operators) entries(c Combination) []float64 {
	values := make([]float64, len(o.Inertia))
	for at := range values {
		values[at] = o.Inertia[at] + c.Stiffness*o.Stiffness[at]
	}
	for at, damping := range o.Damping {
		values[at] += c.Damping * damping
	}
	return values
}
