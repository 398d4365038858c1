package nodal

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

const (
	// krylovSize counts the fields among whose combinations the eigenfunctions are sought.
	krylovSize = 14 * lanes.Width
	// maxResidual is the relative residual up to which an eigenfunction counts as found.
	maxResidual = 1e-4
)

var errNoEigenfunctions = errors.New("the eigenfunctions could not be computed; " +
	"use a coarser mesh, or one with better cells")

// lowestBasis finds the lowest eigenfunctions on a mesh of any size, as those of (A + shift)⁻¹ with
// the largest eigenvalues, by Rayleigh–Ritz in a Krylov space.
// A random field in each lane finds multiple eigenvalues too.
func lowestBasis(space *fem.Space) (basis, error) {
	const rows = krylovSize + lanes.Width
	err := cmp.Or(fem.CheckInverse(space), memory.Check(8*rows*float64(space.Nodes())))
	if err != nil {
		return basis{}, err
	}
	if space.Unknowns.Count() < rows {
		return denseBasis(space)
	}
	method := fem.Lanczos{
		Width: lanes.Width, Size: krylovSize, KeepBasis: true, Apply: fem.NewInverse(space).Apply,
	}
	krylov, projected := method.Run(space.Plain)
	frequencies, combinations := eigenfunctions(projected)
	if len(frequencies) == 0 {
		return basis{}, errNoEigenfunctions
	}
	for j, omega := range frequencies {
		if j < space.Nullity() {
			frequencies[j] = 0
		} else if shift := space.Shift(); shift > 0 {
			frequencies[j] = math.Sqrt(omega*omega - shift)
		}
	}
	matrix := mat.NewDense(len(frequencies), krylovSize, combinations)
	return basis{frequencies, func(f []float64) []float64 {
		load := space.Multiply(space.Mass, f)
		return times(matrix, lists.Map(krylov[:krylovSize], func(q []float64) float64 {
			return floats.Dot(q, load)
		}))
	}, maxResidual * maxResidual}, nil
}

// eigenfunctions returns the lowest up to the first that is not found, each as a row of
// coefficients in the Krylov basis.
func eigenfunctions(projected *mat.Dense) (frequencies, combinations []float64) {
	var eigen mat.EigenSym
	square := projected.RawMatrix().Data[:krylovSize*krylovSize]
	if !eigen.Factorize(mat.NewSymDense(krylovSize, square), true) {
		return nil, nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	for j := krylovSize - 1; j >= 0; j-- {
		vector := mat.Col(nil, j, &vectors)
		residual := floats.Norm(times(projected, vector)[krylovSize:], 2)
		if !(residual < maxResidual*values[j]) {
			break
		}
		frequencies = append(frequencies, 1/math.Sqrt(values[j]))
		combinations = append(combinations, vector...)
	}
	return frequencies, combinations
}
