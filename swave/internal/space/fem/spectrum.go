package fem

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	lapackgo "gonum.org/v1/gonum/lapack/gonum"
)

// MaxSpectralNodes limits the dense eigenproblem.
const MaxSpectralNodes = 1100

// Spectrum holds the solutions of K φ = ω² M φ, with φᵀMφ = 1.
type Spectrum struct {
	Frequencies []float64
	// Analysis has a row for each φ and gives φᵀL f. Synthesis has a row for each node.
	Analysis, Synthesis []float64
}

// Spectrum solves the eigenproblem, once. It is meant for up to MaxSpectralNodes nodes.
func (o *Operators) Spectrum() (*Spectrum, error) {
	if o.spectrum != nil {
		return o.spectrum, nil
	}
	n := o.Unknowns.Count()
	eigenvalues, vectors, ok := eigenpairs(n, o.dense(o.Stiffness), o.dense(o.Inertia))
	if !ok {
		return nil, errors.New("the eigenfunctions could not be computed; " +
			"use a mesh with better cells")
	}
	spectrum := &Spectrum{Synthesis: make([]float64, o.Nodes()*n)}
	vector := make([]float64, n)
	for j, eigenvalue := range eigenvalues {
		for i := range vector {
			vector[i] = vectors[i*n+j]
		}
		phi := o.Unknowns.Expand(vector)
		for node, value := range phi {
			spectrum.Synthesis[node*n+j] = value
		}
		// Rounding may take a zero eigenvalue below zero.
		if j < o.Nullity() {
			eigenvalue = 0
		}
		spectrum.Frequencies = append(spectrum.Frequencies, math.Sqrt(max(0, eigenvalue)))
		spectrum.Analysis = append(spectrum.Analysis, o.Multiply(o.Load, phi)...)
	}
	o.spectrum = spectrum
	return spectrum, nil
}

// dense returns a matrix over the unknowns, row by row.
func (s *Space) dense(values []float64) []float64 {
	n := s.Unknowns.Count()
	matrix := make([]float64, n*n)
	for node := range s.Nodes() {
		i, ok := s.Unknowns.Of(node)
		if !ok {
			continue
		}
		for at := s.Start[node]; at < s.Start[node+1]; at++ {
			if j, ok := s.Unknowns.Of(int(s.Columns[at])); ok {
				matrix[i*n+j] += values[at]
			}
		}
	}
	return matrix
}

// eigenpairs solves K φ = λ M φ for dense n×n matrices, which it overwrites.
// Each column of vectors is one φ.
func eigenpairs(n int, k, m []float64) (values, vectors []float64, ok bool) {
	// With M = UᵀU, the matrix U⁻ᵀ K U⁻¹ is symmetric and has the eigenvectors U φ.
	var la lapackgo.Implementation
	if !la.Dpotrf(blas.Upper, n, m, n) {
		return nil, nil, false
	}
	divideByU := func(side blas.Side, trans blas.Transpose) {
		blas64.Implementation().Dtrsm(side, blas.Upper, trans, blas.NonUnit, n, n, 1, m, n, k, n)
	}
	divideByU(blas.Left, blas.Trans)
	divideByU(blas.Right, blas.NoTrans)
	values = make([]float64, n)
	work := make([]float64, 66*n)
	if !la.Dsyev(lapack.EVCompute, blas.Upper, n, k, n, values, work, len(work)) {
		return nil, nil, false
	}
	divideByU(blas.Left, blas.NoTrans)
	return values, k, true
}
