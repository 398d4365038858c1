package sparse

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// BlockMatrix returns scale times the given rows of a matrix, none of which may be zero.
func (p *Pattern) BlockMatrix(scale float64, values []float64, rows []int32) *lanes.BlockMatrix {
	b := &Builder{matrix: &lanes.BlockMatrix{}, place: make([]int32, p.Rows())}
	var sum terms
	for _, row := range rows {
		sum.reset()
		for at := p.Start[row]; at < p.Start[row+1]; at++ {
			if values[at] != 0 {
				sum.add(p.Columns[at], scale*values[at])
			}
		}
		b.Add(row, sum.sources, sum.weights)
	}
	return b.BlockMatrix()
}

// terms is the sum of weights[i]·x[sources[i]].
type terms struct {
	sources []int32
	weights []float64
}

func (t *terms) add(source int32, weight float64) {
	t.sources = append(t.sources, source)
	t.weights = append(t.weights, weight)
}

func (t *terms) reset() {
	t.sources = t.sources[:0]
	t.weights = t.weights[:0]
}

// costPerSource is the relative time for each source of a block of that height: a load, and the
// weights from memory.
var costPerSource = [lanes.MaxHeight + 1]int{0, 3, 5, 7}

// costPerBlock is the time to start a block, in the same unit.
const costPerBlock = 8

// Builder joins consecutive rows into the blocks of a matrix, where that saves time.
type Builder struct {
	matrix *lanes.BlockMatrix
	// inPlace says that a row reads the new values of the rows before it.
	inPlace bool

	// The open block has a weight for each source and destination.
	destinations, sources []int32
	weights               [][lanes.MaxHeight]float64
	// place tells where a node is among the sources, counted from 1.
	place []int32
	// flat is a buffer for the weights.
	flat []float64
}

// NewRecurrence builds a substitution: each row reads the new values of those before it.
func NewRecurrence(nodes int) *Builder {
	return &Builder{matrix: &lanes.BlockMatrix{}, inPlace: true, place: make([]int32, nodes)}
}

// Add appends the row x[destination] = Σ weights[i]·x[sources[i]].
func (b *Builder) Add(destination int32, sources []int32, weights []float64) {
	if !b.paysToJoin(sources) {
		b.BlockMatrix()
	}
	row := len(b.destinations)
	for i, source := range sources {
		// A new value of the same block is not stored yet, so its own sum takes its place.
		earlier := slices.Index(b.destinations, source)
		if b.inPlace && earlier >= 0 {
			for j := range b.weights {
				b.weights[j][row] += weights[i] * b.weights[j][earlier]
			}
			continue
		}
		if b.place[source] == 0 {
			b.sources = append(b.sources, source)
			b.weights = append(b.weights, [lanes.MaxHeight]float64{})
			b.place[source] = int32(len(b.sources))
		}
		b.weights[b.place[source]-1][row] += weights[i]
	}
	b.destinations = append(b.destinations, destination)
}

// paysToJoin reports whether a row with these sources should join the open block.
func (b *Builder) paysToJoin(sources []int32) bool {
	height := len(b.destinations)
	if height == lanes.MaxHeight {
		return false
	}
	union := len(b.sources)
	for _, source := range sources {
		if b.place[source] == 0 {
			union++
		}
	}
	joined := costPerSource[height+1] * union
	apart := costPerSource[height]*len(b.sources) + costPerSource[1]*len(sources) + costPerBlock
	return joined <= apart
}

// BlockMatrix closes the open block, and returns the matrix so far.
func (b *Builder) BlockMatrix() *lanes.BlockMatrix {
	if !b.inPlace {
		// Each row then adds its terms in the order of the columns, however the rows are joined.
		slices.Sort(b.sources)
	}
	b.flat = b.flat[:0]
	for _, source := range b.sources {
		b.flat = append(b.flat, b.weights[b.place[source]-1][:len(b.destinations)]...)
		b.place[source] = 0
	}
	if len(b.sources) > 0 {
		b.matrix.Append(b.destinations, b.sources, b.flat)
	}
	b.destinations = b.destinations[:0]
	b.sources = b.sources[:0]
	b.weights = b.weights[:0]
	return b.matrix
}
