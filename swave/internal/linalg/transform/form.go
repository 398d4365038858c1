package transform

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// form is a complex linear form in the rows. Plans compose forms, and store them as block matrices.
type form []term

type term struct {
	row    int32
	weight complex128
}

func realAt(row int) form { return form{{int32(row), 1}} }

// complexAt is number i of a field that holds real and imaginary parts in turn.
func complexAt(i int) form { return form{{int32(2 * i), 1}, {int32(2*i + 1), 1i}} }

// plus returns f + weight·g, and may overwrite f.
func (f form) plus(weight complex128, g form) form {
	for _, t := range g {
		at := slices.IndexFunc(f, func(known term) bool { return known.row == t.row })
		if at < 0 {
			at = len(f)
			f = append(f, term{row: t.row})
		}
		f[at].weight += weight * t.weight
	}
	return f
}

func (f form) times(weight complex128) form { return make(form, 0, len(f)).plus(weight, f) }

func (f form) conjugate() form {
	return lists.Map(f, func(t term) term { return term{t.row, cmplx.Conj(t.weight)} })
}

// writeTo lets a matrix write the real part to the first row, and the imaginary part to the second
// if there is one.
func (f form) writeTo(matrix *lanes.BlockMatrix, rows ...int32) {
	sources := make([]int32, 0, len(f))
	weights := make([]float64, 0, 2*len(f))
	for _, t := range f {
		sources = append(sources, t.row)
		parts := [2]float64{real(t.weight), imag(t.weight)}
		weights = append(weights, parts[:len(rows)]...)
	}
	matrix.Append(rows, sources, weights)
}

// writeComplex lets a matrix write the form to where complexAt(i) reads.
func (f form) writeComplex(matrix *lanes.BlockMatrix, i int) {
	f.writeTo(matrix, int32(2*i), int32(2*i+1))
}

// root returns exp(−2πi·k/n) for k ≥ 0, exactly at the quarter turns.
func root(k, n int) complex128 {
	quarters := 4 * (k % n)
	sin, cos := math.Sincos(math.Pi / 2 * float64(quarters%n) / float64(n))
	return complex(cos, -sin) * [4]complex128{1, -1i, -1, 1i}[quarters/n]
}
