package lanes

import (
	"math"
	"slices"
)

// MaxHeight is the most rows in a block of a BlockMatrix:
// their sums fill twelve of the sixteen AVX2 registers.
const MaxHeight = 3

// BlockMatrix is a sparse linear map in blocks. The rows of a block read the same sources, so each load
// serves them all. Blocks run in order, and read before they write. With one field as source and
// destination, a sweep is a triangular solve.
type BlockMatrix struct {
	// Each block has a header, its destinations and its sources.
	indices []int32
	// A block's weights have, for each source, one for each destination. Blocks with equal weights
	// share them, so those of an even grid stay in the cache.
	weights []float64
	// recent tells, by a hash, where a block's weights were last put.
	recent []int32
	// latest has the places of the latest headers, in turn.
	latest   [blocksAhead]int
	appended int
	// The fields must have these many rows.
	dstRows, srcRows int
}

// The header of a block: its height, its number of sources, the place of its weights, and the
// distance to a later header. The processor cannot foresee a factor's rows, so the kernels fetch
// those of that block early.
const (
	heightAt = iota
	countAt
	weightsAt
	laterAt
	headerSize
)

const (
	blocksAhead = 8
	// lookAhead is how many indices the kernels read beyond the last block.
	lookAhead = headerSize + MaxHeight
)

// Append adds a block that has at least one source.
func (s *BlockMatrix) Append(destinations, sources []int32, weights []float64) {
	height := len(destinations)
	require(height > 0 && height <= MaxHeight)
	require(len(sources) > 0 && len(weights) == height*len(sources))
	s.latest[s.appended%blocksAhead] = len(s.indices)
	s.appended++
	size := int32(headerSize + height + len(sources))
	s.indices = append(s.indices, int32(height), int32(len(sources)), s.place(weights), size)
	s.indices = append(s.indices, destinations...)
	s.indices = append(s.indices, sources...)
	s.indices = slices.Grow(s.indices, lookAhead)
	if s.appended >= blocksAhead {
		earlier := s.latest[s.appended%blocksAhead]
		s.indices[earlier+laterAt] = int32(len(s.indices) - earlier)
	}
	s.dstRows = max(s.dstRows, int(slices.Max(destinations))+1)
	s.srcRows = max(s.srcRows, int(slices.Max(sources))+1)
}

// ReserveLike makes room for as much as another sweep holds.
func (s *BlockMatrix) ReserveLike(other *BlockMatrix) {
	s.indices = slices.Grow(s.indices, len(other.indices)+lookAhead)
	s.weights = slices.Grow(s.weights, len(other.weights))
}

// place returns where the weights are, and stores them unless it finds them.
func (s *BlockMatrix) place(weights []float64) int32 {
	// The table grows with the sweep and forgets what it held, which costs only some sharing.
	if wanted := min(1<<14, 1+len(s.indices)/16); wanted > len(s.recent) {
		s.recent = make([]int32, 4*wanted)
	}
	var hash uint64
	for _, weight := range weights {
		hash = (hash ^ hash>>29 ^ math.Float64bits(weight)) * 0x9e3779b97f4a7c15
	}
	at := &s.recent[hash>>32%uint64(len(s.recent))]
	known := s.weights[*at:]
	sameBits := func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }
	if len(known) < len(weights) || !slices.EqualFunc(known[:len(weights)], weights, sameBits) {
		require(len(s.weights) <= math.MaxInt32)
		*at = int32(len(s.weights))
		s.weights = append(s.weights, weights...)
	}
	return *at
}

// Bytes returns the memory that the sweep holds.
func (s *BlockMatrix) Bytes() float64 {
	return float64(4*cap(s.indices) + 8*cap(s.weights) + 4*cap(s.recent))
}

// Set writes the blocks' sums to dst.
func (s *BlockMatrix) Set(dst, src []Row) { s.run(dst, src, 0) }

// Add adds the blocks' sums to dst.
func (s *BlockMatrix) Add(dst, src []Row) { s.run(dst, src, 1) }

func (s *BlockMatrix) run(dst, src []Row, adds int) {
	require(len(dst) >= s.dstRows && len(src) >= s.srcRows)
	active.sweep(dst, src, s.indices, s.weights, adds)
}

func sweepGo(dst, src []Row, indices []int32, weights []float64, adds int) {
	var zero Row
	var sums [MaxHeight]Row
	for len(indices) > 0 {
		height := int(indices[heightAt])
		count := int(indices[countAt])
		own := weights[indices[weightsAt]:]
		destinations := indices[headerSize:][:height]
		sources := indices[headerSize+height:][:count]
		for i, destination := range destinations {
			start := &zero
			if adds != 0 {
				start = &dst[destination]
			}
			sums[i].setSparse(start, own[i:], height, src, sources)
		}
		for i, destination := range destinations {
			dst[destination] = sums[i]
		}
		indices = indices[headerSize+height+count:]
	}
}
