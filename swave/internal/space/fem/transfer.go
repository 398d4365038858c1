package fem

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Refinements lead from a coarse mesh to a fine one. Each tells between which two nodes of the mesh
// before it each of its nodes lies; an old node lies between itself and itself.
type Refinements [][][2]int32

// coarseNodes rests on this: the last node of a refinement is the last of the mesh before it.
func coarseNodes(parents [][2]int32) int { return int(parents[len(parents)-1][0]) + 1 }

// NewProlongation returns one worker's way to interpolate a field on the fine mesh. The field may
// be on any level, counted from the coarse mesh, and the result lasts until the next call.
func (r Refinements) NewProlongation() func(field []lanes.Row, level int) []lanes.Row {
	var buffers [][]lanes.Row
	for _, parents := range r {
		buffers = append(buffers, lanes.NewField(len(parents)))
	}
	return func(field []lanes.Row, level int) []lanes.Row {
		for ; level < len(r); level++ {
			for node, pair := range r[level] {
				a, b := &field[pair[0]], &field[pair[1]]
				middle := &buffers[level][node]
				for lane := range middle {
					middle[lane] = (a[lane] + b[lane]) / 2
				}
			}
			field = buffers[level]
		}
		return field
	}
}

// Inject keeps a fine field's values at the nodes of the coarse mesh.
func (r Refinements) Inject(values []float64) []float64 {
	for _, parents := range slices.Backward(r) {
		var atOldNodes []float64
		for node, pair := range parents {
			if pair[0] == pair[1] {
				atOldNodes = append(atOldNodes, values[node])
			}
		}
		values = atOldNodes
	}
	return values
}

// Restrict turns the loads ∫ f φᵢ of the fine mesh into those of the coarse one. It is the
// transpose of the prolongation.
func (r Refinements) Restrict(load []float64) []float64 {
	for _, parents := range slices.Backward(r) {
		coarser := make([]float64, coarseNodes(parents))
		for node, pair := range parents {
			coarser[pair[0]] += load[node] / 2
			coarser[pair[1]] += load[node] / 2
		}
		load = coarser
	}
	return load
}

// NewRestriction returns one worker's way to Restrict all lanes, until the next call.
func (r Refinements) NewRestriction() func(load []lanes.Row) []lanes.Row {
	matrices := make([]lanes.BlockMatrix, len(r))
	loads := make([][]lanes.Row, len(r))
	for level, parents := range r {
		children := make([][]int32, coarseNodes(parents))
		for child, pair := range parents {
			for _, parent := range pair {
				children[parent] = append(children[parent], int32(child))
			}
		}
		for parent, own := range children {
			matrices[level].Append([]int32{int32(parent)}, own, slices.Repeat([]float64{0.5}, len(own)))
		}
		loads[level] = lanes.NewField(len(children))
	}
	return func(load []lanes.Row) []lanes.Row {
		for level := range slices.Backward(r) {
			matrices[level].Set(loads[level], load)
			load = loads[level]
		}
		return load
	}
}
