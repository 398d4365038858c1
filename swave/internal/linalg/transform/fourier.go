package transform

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// largestRadix is the largest prime for which a direct pass beats a convolution.
const largestRadix = 31

// cachedRows fit in the first-level cache.
const cachedRows = 256

// fourier is the complex transform Σⱼ zⱼ exp(−2πi·jk/length), by mixed-radix decimation in
// frequency; see Van Loan, "Computational Frameworks for the Fast Fourier Transform" (1992).
// It leaves the ordering, and a last pass other than of radix 4, to the matrix that reads it.
type fourier struct {
	length  int
	radices []int
	// twiddles serve the passes of radix 4, which come first, and passes are those that follow.
	twiddles [][]lanes.Twiddle
	passes   []*lanes.BlockMatrix
}

// radicesOf splits a length into fours and primes, and reports whether all are small.
func radicesOf(length int) (radices []int, ok bool) {
	for ; length%4 == 0; length /= 4 {
		radices = append(radices, 4)
	}
	for radix := 2; radix <= largestRadix; radix++ {
		for ; length%radix == 0; length /= radix {
			radices = append(radices, radix)
		}
	}
	return radices, length == 1
}

// newFourier plans for a length that radicesOf accepts.
func newFourier(length int) *fourier {
	f := &fourier{length: length}
	radices, _ := radicesOf(length)
	block := length
	for _, radix := range radices {
		switch radix {
		case 4:
			f.twiddles = append(f.twiddles, twiddlesOf(block))
		case block:
			return f
		default:
			f.passes = append(f.passes, f.pass(block, radix))
		}
		f.radices = append(f.radices, radix)
		block /= radix
	}
	return f
}

func twiddlesOf(block int) []lanes.Twiddle {
	twiddles := make([]lanes.Twiddle, block/4)
	for j := range twiddles {
		twiddles[j] = lanes.Twiddle{root(j, block), root(2*j, block), root(3*j, block)}
	}
	return twiddles
}

// pass returns the matrix that splits each block into radix shorter ones.
func (f *fourier) pass(block, radix int) *lanes.BlockMatrix {
	matrix := new(lanes.BlockMatrix)
	stride := block / radix
	for start := 0; start < f.length; start += block {
		for j := range stride {
			for k := range radix {
				result := shortTransform(start+j, stride, radix, k).times(root(j*k, block))
				result.writeComplex(matrix, start+j+k*stride)
			}
		}
	}
	return matrix
}

// shortTransform is result k of the transform of count numbers.
func shortTransform(first, stride, count, k int) form {
	sum := make(form, 0, 2*count)
	for j := range count {
		sum = sum.plus(root(j*k, count), complexAt(first+j*stride))
	}
	return sum
}

// result is number k of the transform, in the rows that run returns.
func (f *fourier) result(k int) form {
	start := 0
	block := f.length
	for _, radix := range f.radices {
		block /= radix
		start += k % radix * block
		k /= radix
	}
	return shortTransform(start, 1, block, k)
}

// run transforms x. It returns the one of its arguments that holds the results, and the other.
func (f *fourier) run(x, spare []lanes.Row) (results, free []lanes.Row) {
	butterflies(x[:2*f.length], f.twiddles)
	for _, matrix := range f.passes {
		matrix.Set(spare, x)
		x, spare = spare, x
	}
	return x, spare
}

// butterflies finishes each quarter before the next, while it is in the cache.
func butterflies(x []lanes.Row, passes [][]lanes.Twiddle) {
	if len(x) <= cachedRows || len(passes) < 2 {
		for _, twiddles := range passes {
			lanes.Butterflies(x, twiddles)
		}
		return
	}
	lanes.Butterflies(x, passes[0])
	quarter := len(x) / 4
	for i := range 4 {
		butterflies(x[i*quarter:][:quarter], passes[1:])
	}
}

func (f *fourier) bytes() float64 {
	// All passes together have a third as many twiddles as there are numbers.
	total := 16 * float64(f.length)
	for _, matrix := range f.passes {
		total += matrix.Bytes()
	}
	return total
}
