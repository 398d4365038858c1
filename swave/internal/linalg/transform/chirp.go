package transform

import (
	"math/bits"
	"math/cmplx"

	gonum "gonum.org/v1/gonum/dsp/fourier"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// chirp serves any number n of cells by Bluestein's convolution. With cₖ = exp(−πi·k²/2n),
//
//	yⱼ = −Im cⱼ Σ (xᵢ cᵢ) / cⱼ₋ᵢ.
type chirp struct {
	cells                  int
	spread, filter, gather lanes.BlockMatrix
	fourier                *fourier
}

// newChirp plans to write result j to row j·stride.
func newChirp(cells, stride int) *chirp {
	// The differences j − i must not wrap round.
	length := 1 << bits.Len(uint(2*cells-4))
	c := &chirp{cells: cells, fourier: newFourier(length)}
	wave := func(k int) complex128 { return root(k*k, 4*cells) }
	kernel := make([]complex128, length)
	for k := range cells - 1 {
		kernel[k] = cmplx.Conj(wave(k)) / complex(float64(length), 0)
		kernel[(length-k)%length] = kernel[k]
	}
	// Conjugating before and after makes the second transform the inverse of the first.
	for k, gain := range gonum.NewCmplxFFT(length).Coefficients(nil, kernel) {
		c.fourier.result(k).times(gain).conjugate().writeComplex(&c.filter, k)
	}
	for i := 1; i < cells; i++ {
		realAt(i).times(wave(i)).writeComplex(&c.spread, i-1)
		c.fourier.result(i-1).conjugate().times(1i*wave(i)).writeTo(&c.gather, int32(i*stride))
	}
	return c
}

func (c *chirp) run(dst, src []lanes.Row, work *Scratch) {
	c.spread.Set(work.first, src)
	clear(work.first[2*(c.cells-1) : 2*c.fourier.length])
	spectrum, free := c.fourier.run(work.first, work.second)
	c.filter.Set(free, spectrum)
	results, _ := c.fourier.run(free, spectrum)
	c.gather.Set(dst, results)
}
