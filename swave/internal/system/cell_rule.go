package system

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// cellsAtOnce keeps a worker's buffers in the cache, however large the mesh is.
const cellsAtOnce = 64

// cellRule is the vertex rule, for chunks of cells that all have one size.
type cellRule struct {
	size   int
	chunks []cellChunk
}

// cellChunk fills any spare places with the mesh's last cell, so that a formula sees real values.
type cellChunk struct {
	// gradient takes u at the nodes to its derivatives in the cells, one axis after the other.
	gradient lanes.BlockMatrix
	nodes    nodeList
	corners  []nodeList
	// measures leaves out the spare places.
	measures []float64
}

// nodeList picks rows of a field.
type nodeList struct {
	nodes     []int32
	scattered bool
}

func newCellRule(grid *mesh.Mesh, axes int) *cellRule {
	cells := len(grid.Cells)
	chunks := (cells + cellsAtOnce - 1) / cellsAtOnce
	rule := &cellRule{size: (cells + chunks - 1) / chunks}
	for first := 0; first < cells; first += rule.size {
		rule.chunks = append(rule.chunks, newCellChunk(grid, axes, first, rule.size))
	}
	return rule
}

func newCellChunk(grid *mesh.Mesh, axes, first, size int) cellChunk {
	chunk := cellChunk{corners: make([]nodeList, grid.Dim+1)}
	var nodes []int32
	for cell := first; cell < min(first+size, len(grid.Cells)); cell++ {
		nodes = append(nodes, grid.Corners(cell)...)
	}
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	for _, node := range nodes {
		chunk.nodes.add(node)
	}
	// A block matrix's source must be as long as what it writes, and the buffer is.
	chunk.nodes.scattered = chunk.nodes.scattered || len(nodes) < axes*size
	for i := range size {
		cell := min(first+i, len(grid.Cells)-1)
		measure, gradients := grid.Shape(cell)
		if cell == first+i {
			chunk.measures = append(chunk.measures, measure)
		}
		var sources []int32
		var weights []float64
		for corner, node := range grid.Corners(cell) {
			chunk.corners[corner].add(node)
			source, _ := slices.BinarySearch(nodes, node)
			sources = append(sources, int32(source))
			weights = append(weights, gradients[corner][:axes]...)
		}
		rows := []int32{int32(i), int32(size + i), int32(2*size + i)}
		chunk.gradient.Append(rows[:axes], sources, weights)
	}
	return chunk
}

func (l *nodeList) add(node int32) {
	l.nodes = append(l.nodes, node)
	l.scattered = l.scattered || int(node-l.nodes[0]) != len(l.nodes)-1
}

// gather returns a field's rows at the nodes: in place if they are consecutive, or else in buffer.
func (l *nodeList) gather(field, buffer []lanes.Row) []lanes.Row {
	if !l.scattered {
		return field[l.nodes[0]:][:len(l.nodes)]
	}
	for i, node := range l.nodes {
		buffer[i] = field[node]
	}
	return buffer
}
