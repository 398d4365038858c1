package fem

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	lapackgo "gonum.org/v1/gonum/lapack/gonum"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// MaxSpectralNodes limits the dense eigenproblem.
const MaxSpectralNodes = 1100

// CheckSpectralSize refuses a mesh that is too large for Spectrum.
func CheckSpectralSize(nodes float64) error {
	if nodes <= MaxSpectralNodes {
		return nil
	}
	return fmt.Errorf("eigenfunctions are computed on up to %d nodes, and the mesh has %.0f; use a coarser mesh or a scheme that needs none",
		MaxSpectralNodes, nodes)
}

// Spectrum holds the solutions of K φ = ω² M φ, with φᵀMφ = 1.
type Spectrum struct {
	Frequencies []float64
	// Analysis has a row for each φ and gives φᵀL f. Synthesis has a row for each node.
	Analysis, Synthesis []float64
}

// Spectrum solves the eigenproblem, once.
func (s *Space) Spectrum() (*Spectrum, error) {
	nodes, n := s.Nodes(), s.Nodes()-len(s.BoundaryNodes)
	if s.spectrum != nil {
		return s.spectrum, nil
	}
	if err := CheckSpectralSize(float64(nodes)); err != nil {
		return nil, err
	}
	interior := s.interior
	dense := func(values []float64) []float64 {
		a := make([]float64, n*n)
		for i, row := range interior {
			for j, column := range interior {
				if at := s.Find(row, column); at < s.Start[row+1] && s.Columns[at] == column {
					a[i*n+j] = values[at]
				}
			}
		}
		return a
	}
	// With M = UᵀU, the matrix U⁻ᵀ K U⁻¹ is symmetric and has the eigenvectors U φ.
	var la lapackgo.Implementation
	upper, reduced, eigenvalues := dense(s.Mass), dense(s.Stiffness), make([]float64, n)
	ok := la.Dpotrf(blas.Upper, n, upper, n)
	divide := func(side blas.Side, transpose blas.Transpose) {
		blas64.Implementation().Dtrsm(side, blas.Upper, transpose, blas.NonUnit, n, n, 1, upper, n, reduced, n)
	}
	divide(blas.Left, blas.Trans)
	divide(blas.Right, blas.NoTrans)
	if !ok || !la.Dsyev(lapack.EVCompute, blas.Upper, n, reduced, n, eigenvalues, make([]float64, 66*n), 66*n) {
		return nil, errors.New("the eigenfunctions could not be computed; use a mesh with better cells")
	}
	divide(blas.Left, blas.NoTrans)
	s.spectrum = &Spectrum{Synthesis: make([]float64, nodes*n)}
	for j, eigenvalue := range eigenvalues {
		phi := make([]float64, nodes)
		for i, node := range interior {
			phi[node], s.spectrum.Synthesis[int(node)*n+j] = reduced[i*n+j], reduced[i*n+j]
		}
		s.spectrum.Frequencies = append(s.spectrum.Frequencies, math.Sqrt(eigenvalue))
		s.spectrum.Analysis = append(s.spectrum.Analysis, s.Multiply(s.Mass, phi)...)
	}
	return s.spectrum, nil
}

// Project returns M⁻¹(L f − K g) for single vectors.
func (m *Medium) Project(f, g []float64) []float64 {
	result := make([]lanes.Row, m.Nodes())
	m.Factor(0)(m)(result, lanes.Spread(f), lanes.Spread(g))
	return lanes.Lane(result, 0)
}

// HighestFrequency returns the largest ω, by Lanczos' method. On large meshes it may fall short by 0.01 %.
func (s *Space) HighestFrequency() float64 {
	if s.highest != 0 {
		return s.highest
	}
	medium, random, interior := s.NewMedium(), rand.New(rand.NewPCG(1, 1)), s.interior
	zero, previous, q := make([]float64, s.Nodes()), make([]float64, s.Nodes()), make([]float64, s.Nodes())
	for _, node := range interior {
		q[node] = random.NormFloat64()
	}
	var diagonal, beside []float64
	for range min(len(interior), 150) {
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
		diagonal, beside, previous, q = append(diagonal, rayleigh), append(beside, norm), q, next
	}
	lapackgo.Implementation{}.Dsterf(len(diagonal), diagonal, beside[1:])
	s.highest = math.Sqrt(floats.Max(diagonal))
	return s.highest
}
