package fem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// FromLoad returns the P1 function f with ∫ f φᵢ = load[i] at all nodes, the boundary's included.
func (s *Space) FromLoad(load []float64) []float64 {
	// Against the lumped mass, the eigenvalues of M lie between 1/(d+2) and 1 on any mesh.
	// So Chebyshev's iteration needs no inner products, and a known number of rounds
	// (Wathen, 1987; Saad, Iterative Methods for Sparse Linear Systems).
	lowest := 1 / float64(s.Mesh.Dim+2)
	centre := (1 + lowest) / 2
	radius := (1 - lowest) / 2
	rounds := int(math.Log(1e16) / math.Acosh(centre/radius))

	f := make([]float64, len(load))
	residual := slices.Clone(load)
	weights := slices.Clone(s.Weights)
	for _, duplicate := range s.Unknowns.Duplicates {
		residual[s.Unknowns.Original(duplicate)] += residual[duplicate]
		residual[duplicate] = 0
		weights[duplicate] = 1
	}
	floats.Div(residual, weights)
	change := floats.ScaleTo(make([]float64, len(load)), 1/centre, residual)
	rho := radius / centre
	for range rounds + 2 {
		floats.Add(f, change)
		product := s.Multiply(s.Mass, change)
		floats.Div(product, weights)
		floats.Sub(residual, product)
		next := 1 / (2*centre/radius - rho)
		floats.Scale(next*rho, change)
		floats.AddScaled(change, 2*next/radius, residual)
		rho = next
	}
	for _, duplicate := range s.Unknowns.Duplicates {
		f[duplicate] = f[s.Unknowns.Original(duplicate)]
	}
	return f
}
