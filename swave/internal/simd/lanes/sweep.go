package lanes

import "slices"

// MaxHeight is the most rows in a block of a Sweep:
// their sums fill twelve of the sixteen AVX2 registers.
const MaxHeight = 3

// Sweep is a sparse linear map in blocks. The rows of a block read the same sources, so each load
// serves them all. Blocks run in order, and read before they write. With one field as source and
// destination, a sweep is a triangular solve.
type Sweep struct {
	// Each block has its height, its number of sources, its destinations and its sources.
	indices []int32
	// weights has, for each source, a weight for each destination.
	weights []float64
	// The fields must have these many rows.
	dstRows, srcRows int
}

// Append adds a block that has at least one source.
func (s *Sweep) Append(destinations, sources []int32, weights []float64) {
	height := len(destinations)
	require(height > 0 && height <= MaxHeight)
	require(len(sources) > 0 && len(weights) == height*len(sources))
	s.indices = append(s.indices, int32(height), int32(len(sources)))
	s.indices = append(s.indices, destinations...)
	s.indices = append(s.indices, sources...)
	s.weights = append(s.weights, weights...)
	s.dstRows = max(s.dstRows, int(slices.Max(destinations))+1)
	s.srcRows = max(s.srcRows, int(slices.Max(sources))+1)
}

// Bytes returns the memory that the sweep holds.
func (s *Sweep) Bytes() float64 { return float64(4*cap(s.indices) + 8*cap(s.weights)) }

// Set writes the blocks' sums to dst.
func (s *Sweep) Set(dst, src []Row) { s.run(dst, src, 0) }

// Add adds the blocks' sums to dst.
func (s *Sweep) Add(dst, src []Row) { s.run(dst, src, 1) }

func (s *Sweep) run(dst, src []Row, adds int) {
	require(len(dst) >= s.dstRows && len(src) >= s.srcRows)
	active.sweep(dst, src, s.indices, s.weights, adds)
}

func sweepGo(dst, src []Row, indices []int32, weights []float64, adds int) {
	var zero Row
	var sums [MaxHeight]Row
	for len(indices) > 0 {
		height := int(indices[0])
		count := int(indices[1])
		destinations := indices[2:][:height]
		sources := indices[2+height:][:count]
		for i, destination := range destinations {
			start := &zero
			if adds != 0 {
				start = &dst[destination]
			}
			sums[i].setSparse(start, weights[i:], height, src, sources)
		}
		for i, destination := range destinations {
			dst[destination] = sums[i]
		}
		indices = indices[2+height+count:]
		weights = weights[height*count:]
	}
}

// MultiplyLanes sets dst = A·src, where each lane has its own A. Row i has the values
// and columns from start[i] to start[i+1], at least one, and its columns are rows of src.
func MultiplyLanes(dst, src []Row, start []int, columns []int32, values []Row) {
	require(len(dst) > 0 && len(start) == len(dst)+1 && start[0] == 0)
	require(len(columns) == start[len(dst)] && len(values) == len(columns))
	active.multiplyLanes(dst, src, start, columns, values)
}

func multiplyLanesGo(dst, src []Row, start []int, columns []int32, values []Row) {
	for i := range dst {
		dst[i] = Row{}
		for at := start[i]; at < start[i+1]; at++ {
			dst[i].addProduct(&values[at], &src[columns[at]])
		}
	}
}

// Dot sets sum to the scalar product of two fields.
func Dot(sum *Row, x, y []Row) {
	require(len(x) > 0 && len(y) >= len(x))
	active.dot(sum, x, y)
}

func dotGo(sum *Row, x, y []Row) {
	*sum = Row{}
	for i := range x {
		sum.addProduct(&x[i], &y[i])
	}
}
