package lanes

import (
	"math"
	"slices"
)

// MaxHeight is the most rows in a block of a BlockMatrix:
// their sums fill twelve of the sixteen AVX2 registers.
const MaxHeight = 3

// BlockMatrix is a sparse matrix of small dense blocks. A block has up to MaxHeight rows, its
// destinations, and any columns, its sources. So each load of a source serves all its rows.
// Blocks run in order, and read before they write. With one field as source and destination, the
// product is therefore a substitution or a sweep of Gauss–Seidel.
type BlockMatrix struct {
	// Each block has a header, its destinations and its sources.
	indices []int32
	// A block's weights have, for each source, one for each destination. Blocks with equal weights
	// share them, so those of a uniform grid stay in the cache.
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
func (m *BlockMatrix) Append(destinations, sources []int32, weights []float64) {
	height := len(destinations)
	require(height > 0 && height <= MaxHeight)
	require(len(sources) > 0 && len(weights) == height*len(sources))
	m.latest[m.appended%blocksAhead] = len(m.indices)
	m.appended++
	size := int32(headerSize + height + len(sources))
	m.indices = append(m.indices, int32(height), int32(len(sources)), m.place(weights), size)
	m.indices = append(m.indices, destinations...)
	m.indices = append(m.indices, sources...)
	m.indices = slices.Grow(m.indices, lookAhead)
	if m.appended >= blocksAhead {
		earlier := m.latest[m.appended%blocksAhead]
		m.indices[earlier+laterAt] = int32(len(m.indices) - earlier)
	}
	m.dstRows = max(m.dstRows, int(slices.Max(destinations))+1)
	m.srcRows = max(m.srcRows, int(slices.Max(sources))+1)
}

// ReserveLike makes room for as much as another matrix holds.
func (m *BlockMatrix) ReserveLike(other *BlockMatrix) {
	m.indices = slices.Grow(m.indices, len(other.indices)+lookAhead)
	m.weights = slices.Grow(m.weights, len(other.weights))
}

// place returns where the weights are, and stores them unless it finds them.
func (m *BlockMatrix) place(weights []float64) int32 {
	// The table grows with the matrix and forgets what it held, which costs only some sharing.
	if wanted := min(1<<14, 1+len(m.indices)/16); wanted > len(m.recent) {
		m.recent = make([]int32, 4*wanted)
	}
	var hash uint64
	for _, weight := range weights {
		hash = (hash ^ hash>>29 ^ math.Float64bits(weight)) * 0x9e3779b97f4a7c15
	}
	at := &m.recent[hash>>32%uint64(len(m.recent))]
	known := m.weights[*at:]
	sameBits := func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }
	if len(known) < len(weights) || !slices.EqualFunc(known[:len(weights)], weights, sameBits) {
		require(len(m.weights) <= math.MaxInt32)
		*at = int32(len(m.weights))
		m.weights = append(m.weights, weights...)
	}
	return *at
}

func (m *BlockMatrix) Bytes() float64 {
	return float64(4*cap(m.indices) + 8*cap(m.weights) + 4*cap(m.recent))
}

// Set sets dst = A·src in the rows that have a block, and leaves the others.
func (m *BlockMatrix) Set(dst, src []Row) { m.run(dst, src, 0) }

// Add adds A·src to dst.
func (m *BlockMatrix) Add(dst, src []Row) { m.run(dst, src, 1) }

func (m *BlockMatrix) run(dst, src []Row, adds int) {
	require(len(dst) >= m.dstRows && len(src) >= m.srcRows)
	active.blockProduct(dst, src, m.indices, m.weights, adds)
}

func blockProductGo(dst, src []Row, indices []int32, weights []float64, adds int) {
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
