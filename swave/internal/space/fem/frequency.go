package fem

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	lapackgo "gonum.org/v1/gonum/lapack/gonum"
)

const maxLanczosSteps = 150

// HighestFrequency returns the largest ω, by Lanczos' method.
// On large meshes it may fall short by 0.01 %.
func (s *Space) HighestFrequency() float64 {
	if s.highestFrequency == 0 {
		diagonal, offDiagonal := s.lanczos()
		// The diagonal becomes the eigenvalues.
		lapackgo.Implementation{}.Dsterf(len(diagonal), diagonal, offDiagonal)
		s.highestFrequency = math.Sqrt(floats.Max(diagonal))
	}
	return s.highestFrequency
}

// FrequencyRange returns a bound that no ω exceeds, and a rough guess at the lowest ω above zero.
func (s *Space) FrequencyRange() (low, bound float64) {
	// Gershgorin's circles bound K against the lumped mass, which is at most d + 2 times M.
	least := math.Inf(1)
	most := 0.0
	for _, node := range s.Unknowns.Nodes {
		radius := floats.Norm(s.Stiffness[s.Start[node]:s.Start[node+1]], 1) / s.Weights[node]
		least = min(least, radius)
		most = max(most, radius)
	}
	dim := float64(s.Mesh.Dim)
	across := math.Pow(float64(s.Nodes()), 1/dim)
	return math.Sqrt(least) / across, math.Sqrt(most * (dim + 2))
}

// lanczos returns a symmetric tridiagonal matrix whose outer eigenvalues are near those of M⁻¹K.
func (s *Space) lanczos() (diagonal, offDiagonal []float64) {
	random := rand.New(rand.NewPCG(1, 1))
	start := make([]float64, s.Unknowns.Count())
	for i := range start {
		start[i] = random.NormFloat64()
	}
	medium := s.NewMedium()
	zero := make([]float64, s.Nodes())
	previous := zero
	q := s.Unknowns.Expand(start)
	var norms []float64
	for range min(s.Unknowns.Count(), maxLanczosSteps) {
		norm := math.Sqrt(floats.Dot(q, s.Multiply(s.Mass, q)))
		if len(diagonal) > 0 && norm < 1e-10*diagonal[0] {
			break
		}
		floats.Scale(1/norm, q)
		rayleigh := floats.Dot(q, s.Multiply(s.Stiffness, q))
		next := medium.Project(zero, q)
		for i := range next {
			next[i] = -next[i] - rayleigh*q[i] - norm*previous[i]
		}
		diagonal = append(diagonal, rayleigh)
		norms = append(norms, norm)
		previous = q
		q = next
	}
	return diagonal, norms[1:]
}
