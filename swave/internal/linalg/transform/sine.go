// Package transform has what applies a function of the Laplacian without its eigenvectors at hand.
//
// On a uniform grid, that is the fast sine transform: [Sine] along one axis, and [Product] along
// all. On any mesh, it is an approximation of the function that needs only products or solves: a
// [Chebyshev] series, or the partial fractions of [InversePower] and [PowerPoles].
package transform

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// Sine is the plan of the sine transform (DST-I) on n cells,
//
//	yⱼ = Σ xᵢ sin(π·ij/n),  summed over 0 < i < n.
//
// Applied twice, it multiplies by n/2. It takes O(n log n) operations, fewest where n is a power of
// two, and most where n has a large prime factor. Workers share a plan.
type Sine struct {
	cells int
	// Each halving finds the odd results, and leaves the even ones to a transform of half the size.
	halvings []*halving
	// rest is the transform that remains after them.
	rest func(dst, src []lanes.Row, work *Scratch)
	// workRows is the length of the fields in which Fourier transforms run.
	workRows int
	bytes    float64
}

// Scratch is one worker's memory for one plan.
type Scratch struct{ folded, first, second []lanes.Row }

// Plain sums are faster than a halving up to fewCells, and than a convolution up to someCells.
const (
	fewCells  = 8
	someCells = 160
)

// NewSine plans the transform on at least 2 cells.
func NewSine(cells int) *Sine {
	s := &Sine{cells: cells}
	_, smooth := radicesOf(cells)
	stride := 1
	for ; smooth && cells%4 == 0 && cells > fewCells; cells /= 2 {
		h := newHalving(cells, stride)
		s.halvings = append(s.halvings, h)
		s.workRows = max(s.workRows, cells/2)
		s.bytes += h.fold.Bytes() + h.pack.Bytes() + h.fourier.bytes() + h.unpack.Bytes()
		stride *= 2
	}
	if cells <= someCells {
		s.endWithSums(cells, stride)
		return s
	}
	c := newChirp(cells, stride)
	s.rest = c.run
	s.workRows = max(s.workRows, 2*c.fourier.length)
	s.bytes += c.spread.Bytes() + c.filter.Bytes() + c.fourier.bytes() + c.gather.Bytes()
	return s
}

// endWithSums plans the rest by the definition. Result j goes to row j·stride.
func (s *Sine) endWithSums(cells, stride int) {
	var sums lanes.BlockMatrix
	for first := 1; first < cells; first += lanes.MaxHeight {
		var rows, sources []int32
		var weights []float64
		for j := first; j < min(cells, first+lanes.MaxHeight); j++ {
			rows = append(rows, int32(j*stride))
		}
		for i := 1; i < cells; i++ {
			sources = append(sources, int32(i))
			for j := range rows {
				weights = append(weights, -imag(root(i*(first+j), 2*cells)))
			}
		}
		sums.Append(rows, sources, weights)
	}
	s.bytes += sums.Bytes()
	s.rest = func(dst, src []lanes.Row, work *Scratch) {
		if &dst[0] == &src[0] {
			copy(work.folded, src)
			src = work.folded
		}
		sums.Set(dst, src)
	}
}

func (s *Sine) NewScratch() *Scratch {
	return &Scratch{
		folded: lanes.NewField(s.cells),
		first:  lanes.NewField(s.workRows),
		second: lanes.NewField(s.workRows),
	}
}

// Bytes estimates the memory of the plan, and of each Scratch.
func (s *Sine) Bytes() (shared, each float64) {
	return s.bytes, float64(s.cells+2*s.workRows) * lanes.RowBytes
}

// Apply sets dst to the transform of src, without allocating. Both have the rows 0 to n, and may be
// the same field. The first and last row are not read in src, and are set to zero in dst.
func (s *Sine) Apply(dst, src []lanes.Row, work *Scratch) {
	for _, h := range s.halvings {
		h.run(dst, src, work)
		src = work.folded
	}
	s.rest(dst, src, work)
	dst[0] = lanes.Row{}
	dst[s.cells] = lanes.Row{}
}
