package transform

import (
	"math/cmplx"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// halving splits a transform on 2n cells, for even n. The differences xᵢ − x₂ₙ₋ᵢ have the even
// results as their transform on n cells. The sums tₘ = xₙ₋ₘ + xₙ₊ₘ, with t₀ = xₙ, give the rest,
//
//	y₂ₖ₊₁ = (−1)ᵏ Σ tₘ cos(π·m(2k + 1)/2n),
//
// which a reordering turns into a Fourier transform of n/2 complex numbers: Makhoul, "A fast cosine
// transform in one and two dimensions" (1980).
type halving struct {
	// fold leaves the differences in the rows below n, and tₘ in row n + m.
	fold, pack, unpack lanes.BlockMatrix
	fourier            *fourier
}

// newHalving plans to write result j to row j·stride.
func newHalving(cells, stride int) *halving {
	n := cells / 2
	h := &halving{fourier: newFourier(n / 2)}
	realAt(n).writeTo(&h.fold, int32(n))
	for i := 1; i < n; i++ {
		rows := []int32{int32(i), int32(cells - i)}
		h.fold.Append(rows, rows, []float64{1, 1, -1, 1})
	}
	// The numbers m and n/2 − m read the same rows.
	for m := 0; m <= n/4; m++ {
		packed(m, n).writeComplex(&h.pack, m)
		if mirror := n/2 - m; m > 0 && mirror != m {
			packed(mirror, n).writeComplex(&h.pack, mirror)
		}
	}
	// place gives the row and sign of the real number p among the results.
	place := func(p int) (row int32, sign float64) {
		if 2*p < n {
			return int32((4*p + 1) * stride), 1
		}
		return int32((4*(n-p) - 1) * stride), -1
	}
	for q := range n / 2 {
		realRow, realSign := place(2 * q)
		imagRow, imagSign := place(2*q + 1)
		result := h.fourier.result(q)
		for i, t := range result {
			result[i].weight = complex(realSign*real(t.weight), imagSign*imag(t.weight))
		}
		result.writeTo(&h.unpack, realRow, imagRow)
	}
	return h
}

// packed is input m of the Fourier transform, whose results hold two real numbers each.
func packed(m, n int) form {
	turn := 1i * root(m, n)
	return hermitian(m, n).times(1+turn).plus(1-turn, hermitian(m+n/2, n))
}

// hermitian is entry m of the sequence whose transform of length n is the reordered cosine sums.
func hermitian(m, n int) form {
	if m == 0 {
		return realAt(n)
	}
	mirrored := cmplx.Conj(root(n-m, 4*n))
	return realAt(n+m).times(root(m, 4*n)/2).plus(mirrored/2, realAt(2*n-m))
}

func (h *halving) run(dst, src []lanes.Row, work *Scratch) {
	h.fold.Set(work.folded, src)
	h.pack.Set(work.first, work.folded)
	results, _ := h.fourier.run(work.first, work.second)
	h.unpack.Set(dst, results)
}
