package sparse

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// blockCost is the relative time for each source of a block of that height: a load, and the weights from memory.
var blockCost = [lanes.MaxHeight + 1]int{0, 3, 5, 7}

// builder joins consecutive rows into the blocks of a sweep, where that saves time.
type builder struct {
	sweep lanes.Sweep
	// inPlace says that a row reads the new values of the rows before it.
	inPlace bool

	destinations, sources []int32
	weights               [][lanes.MaxHeight]float64
	// place tells where a node is among the sources, counted from 1.
	place []int32
	flat  []float64
}

func newBuilder(nodes int, inPlace bool) *builder {
	return &builder{inPlace: inPlace, place: make([]int32, nodes)}
}

func (b *builder) add(destination int32, sources []int32, weights []float64) {
	height, fresh := len(b.destinations), 0
	for _, source := range sources {
		if b.place[source] == 0 {
			fresh++
		}
	}
	if height == lanes.MaxHeight || blockCost[height+1]*(len(b.sources)+fresh) > blockCost[height]*len(b.sources)+blockCost[1]*len(sources)+8 {
		b.flush()
	}
	row := len(b.destinations)
	for i, source := range sources {
		// A new value of the same block is not stored yet, so its own sum takes its place.
		if earlier := slices.Index(b.destinations, source); b.inPlace && earlier >= 0 {
			for j := range b.weights {
				b.weights[j][row] += weights[i] * b.weights[j][earlier]
			}
			continue
		}
		if b.place[source] == 0 {
			b.sources, b.weights = append(b.sources, source), append(b.weights, [lanes.MaxHeight]float64{})
			b.place[source] = int32(len(b.sources))
		}
		b.weights[b.place[source]-1][row] += weights[i]
	}
	b.destinations = append(b.destinations, destination)
}

func (b *builder) flush() *lanes.Sweep {
	b.flat = b.flat[:0]
	for j, source := range b.sources {
		b.flat, b.place[source] = append(b.flat, b.weights[j][:len(b.destinations)]...), 0
	}
	if len(b.sources) > 0 {
		b.sweep.Append(b.destinations, b.sources, b.flat)
	}
	b.destinations, b.sources, b.weights = b.destinations[:0], b.sources[:0], b.weights[:0]
	return &b.sweep
}

// Sweep returns the product with scale times the given rows of a matrix, none of which may be zero.
func (p *Pattern) Sweep(scale float64, values []float64, rows []int32) *lanes.Sweep {
	b := newBuilder(p.Rows(), false)
	var sources []int32
	var weights []float64
	for _, row := range rows {
		sources, weights = sources[:0], weights[:0]
		for at := p.Start[row]; at < p.Start[row+1]; at++ {
			if values[at] != 0 {
				sources, weights = append(sources, p.Columns[at]), append(weights, scale*values[at])
			}
		}
		b.add(row, sources, weights)
	}
	return b.flush()
}
