package fem

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Lanczos is the block Lanczos method for an operator T that is symmetric in the inner product of M
// (Golub and Van Loan, Matrix Computations). It builds an orthonormal basis qⱼ from random fields
// and their images under T. The eigenvalues of (qᵢ, T qⱼ) approach the outer ones of T.
type Lanczos struct {
	// Width counts the random fields, at most one for each lane. It bounds the multiplicities
	// found.
	Width int
	// Size counts the qⱼ that T is applied to. It is a multiple of Width.
	Size int
	// KeepBasis keeps all qⱼ, and keeps them orthogonal. Otherwise only the last two blocks stay.
	KeepBasis bool
	// Apply returns T f.
	Apply func(f []lanes.Row) []lanes.Row
}

// Run returns the basis, and a matrix whose column j has the coefficients of T qⱼ. That has fewer
// than Size columns if the basis comes to span an invariant space.
func (l Lanczos) Run(o *Operators) (basis [][]float64, projected *mat.Dense) {
	// add orthonormalises f, which then belongs to the basis, and returns the coefficients that it
	// had.
	add := func(f []float64) []float64 {
		coefficients := make([]float64, l.Size+l.Width)
		// Only the last two blocks have a part in f, but for rounding, which a second pass removes.
		passes := []int{max(0, len(basis)-2*l.Width)}
		if l.KeepBasis {
			passes = append(passes, 0)
		}
		for _, first := range passes {
			load := o.Multiply(o.Inertia, f)
			for i := first; i < len(basis); i++ {
				part := floats.Dot(basis[i], load)
				floats.AddScaled(f, -part, basis[i])
				coefficients[i] += part
			}
		}
		if spent := len(basis) - 2*l.Width; !l.KeepBasis && spent >= 0 {
			basis[spent] = nil
		}
		norm := math.Sqrt(floats.Dot(f, o.Multiply(o.Inertia, f)))
		coefficients[len(basis)] = norm
		basis = append(basis, floats.ScaleTo(f, 1/norm, f))
		return coefficients
	}

	random := rand.New(rand.NewPCG(1, 1))
	for range l.Width {
		start := make([]float64, o.Unknowns.Count())
		for i := range start {
			start[i] = random.NormFloat64()
		}
		add(o.Unknowns.Expand(start))
	}
	block := lanes.NewField(o.Nodes())
	projected = mat.NewDense(l.Size+l.Width, l.Size, nil)
	for first := 0; first < l.Size; first += l.Width {
		for lane, field := range basis[first:] {
			for node, value := range field {
				block[node][lane] = value
			}
		}
		images := l.Apply(block)
		for lane := range l.Width {
			projected.SetCol(first+lane, add(lanes.Lane(images, lane)))
		}
		if l.Width == 1 && projected.At(first+1, first) < 1e-10*math.Abs(projected.At(0, 0)) {
			return basis, mat.DenseCopyOf(projected.Slice(0, first+2, 0, first+1))
		}
	}
	return basis, projected
}
