package lanes

import (
	"math"
	"slices"
)

// Reversible is a substitution that can also run as its transpose. So one copy of a Cholesky factor
// serves both L and Lᵀ, the second somewhat more slowly.
type Reversible struct {
	BlockMatrix
	// blocks has the place of each block's indices, the last block first.
	blocks []int32
}

// Reversible copies the matrix, without spare room.
func (m *BlockMatrix) Reversible() *Reversible {
	require(len(m.indices) <= math.MaxInt32)
	r := &Reversible{BlockMatrix: *m}
	r.indices = append(make([]int32, 0, len(m.indices)+lookAhead), m.indices...)
	r.weights = slices.Clone(m.weights)
	r.recent = nil
	for index := int32(0); int(index) < len(m.indices); {
		r.blocks = append(r.blocks, index)
		index += headerSize + m.indices[index+heightAt] + m.indices[index+countAt]
	}
	slices.Reverse(r.blocks)
	return r
}

// Transposed applies to x the transpose of Set(x, x).
func (r *Reversible) Transposed(x []Row) {
	require(len(x) >= max(r.dstRows, r.srcRows))
	active.transposed(x, r.blocks, r.indices, r.weights)
}

func transposedProductGo(x []Row, blocks, indices []int32, weights []float64) {
	var values [MaxHeight]Row
	for _, start := range blocks {
		block := indices[start:]
		own := weights[block[weightsAt]:]
		height := int(block[heightAt])
		for i, destination := range block[headerSize:][:height] {
			values[i] = x[destination]
			x[destination] = Row{}
		}
		for j, source := range block[headerSize+height:][:block[countAt]] {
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
