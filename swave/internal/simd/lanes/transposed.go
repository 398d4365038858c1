package lanes

import (
	"math"
	"slices"
)

// Reversible is a sweep in place that can also run as its transpose. So one copy of a Cholesky
// factor serves both substitutions, the second somewhat more slowly.
type Reversible struct {
	Sweep
	// blocks has the places of each block's indices and weights, the last block first.
	blocks []int32
}

// Reversible copies the sweep, without spare room.
func (s *Sweep) Reversible() *Reversible {
	require(len(s.weights) <= math.MaxInt32)
	r := &Reversible{Sweep: *s}
	r.indices = slices.Clone(s.indices)
	r.weights = slices.Clone(s.weights)
	for index, weight := int32(0), int32(0); int(index) < len(s.indices); {
		r.blocks = append(r.blocks, weight, index)
		height := s.indices[index]
		count := s.indices[index+1]
		index += 2 + height + count
		weight += height * count
	}
	slices.Reverse(r.blocks)
	return r
}

// Transposed applies to x the transpose of Set(x, x).
func (r *Reversible) Transposed(x []Row) {
	require(len(x) >= max(r.dstRows, r.srcRows))
	active.transposed(x, r.blocks, r.indices, r.weights)
}

func transposedSweepGo(x []Row, blocks, indices []int32, weights []float64) {
	var values [MaxHeight]Row
	for ; len(blocks) > 0; blocks = blocks[2:] {
		block := indices[blocks[0]:]
		own := weights[blocks[1]:]
		height := int(block[0])
		for i, destination := range block[2:][:height] {
			values[i] = x[destination]
			x[destination] = Row{}
		}
		for j, source := range block[2+height:][:block[1]] {
			switch w := own[j*height:]; height {
			case 1:
				x[source].addOne(w[0], &values[0])
			case 2:
				x[source].addTwo(w[0], w[1], &values[0], &values[1])
			default:
				x[source].addThree(w[0], w[1], w[2], &values[0], &values[1], &values[2])
			}
		}
	}
}
