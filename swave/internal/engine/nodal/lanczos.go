package nodal

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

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

// krylov is an orthonormal basis that Lanczos' method builds with A⁻¹. It starts from a field in
// each lane, so it finds multiple eigenvalues too.
type krylov struct {
	space *fem.Space
	// fields has a row for each of count fields.
	fields *mat.Dense
	count  int
}

// lowestBasis finds the lowest eigenfunctions on a mesh of any size.
func lowestBasis(space *fem.Space) (basis, error) {
	const rows = krylovSize + lanes.Width
	err := cmp.Or(CheckInverse(space), memory.Check(8*rows*float64(space.Nodes())))
	if err != nil {
		return basis{}, err
	}
	if space.Unknowns.Count() < rows {
		return denseBasis(space)
	}
	k := &krylov{space: space, fields: mat.NewDense(rows, space.Nodes(), nil)}
	frequencies, combinations := eigenfunctions(k.build())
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
		return times(matrix, times(k.fields, space.Multiply(space.Mass, f))[:krylovSize])
	}, maxResidual * maxResidual}, nil
}

// build returns a matrix whose column j has the coefficients of A⁻¹ applied to field j.
func (k *krylov) build() *mat.Dense {
	random := rand.New(rand.NewPCG(1, 1))
	for range lanes.Width {
		start := make([]float64, k.space.Unknowns.Count())
		for i := range start {
			start[i] = random.NormFloat64()
		}
		k.add(k.space.Unknowns.Expand(start))
	}
	inverse := NewInverse(k.space)
	block := lanes.NewField(k.space.Nodes())
	projected := mat.NewDense(krylovSize+lanes.Width, krylovSize, nil)
	for first := 0; first < krylovSize; first += lanes.Width {
		for lane := range lanes.Width {
			for node, value := range k.fields.RawRowView(first + lane) {
				block[node][lane] = value
			}
		}
		images := inverse.Apply(block)
		for lane := range lanes.Width {
			projected.SetCol(first+lane, k.add(lanes.Lane(images, lane)))
		}
	}
	return projected
}

// add extends the basis by f, which it overwrites, and returns the coefficients that f had.
func (k *krylov) add(f []float64) []float64 {
	coefficients := make([]float64, krylovSize+lanes.Width)
	// Only the last two blocks have a part in f, but for rounding, which the second pass removes.
	for _, first := range []int{max(0, k.count-2*lanes.Width), 0} {
		load := k.space.Multiply(k.space.Mass, f)
		for i := first; i < k.count; i++ {
			part := floats.Dot(k.fields.RawRowView(i), load)
			floats.AddScaled(f, -part, k.fields.RawRowView(i))
			coefficients[i] += part
		}
	}
	norm := math.Sqrt(floats.Dot(f, k.space.Multiply(k.space.Mass, f)))
	floats.ScaleTo(k.fields.RawRowView(k.count), 1/norm, f)
	coefficients[k.count] = norm
	k.count++
	return coefficients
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
