package problem

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Size counts a mesh's cells, and at least its nodes, before it is built.
type Size struct {
	Dim, Axes    int
	Cells, Nodes float64
}

// SizeOf returns the size of a mesh that is built.
func SizeOf(grid *mesh.Mesh) Size {
	return Size{grid.Dim, grid.Axes(), float64(len(grid.Cells)), float64(len(grid.Points))}
}

// leastEdges is the number of edges for each cell that any mesh of a dimension has.
var leastEdges = [...]float64{1: 1, 2: 1.5, 3: 1}

// Refined returns the size after halving all edges that many times.
func (s Size) Refined(times int) Size {
	const beyondAnyLimit = 64
	for range min(times, beyondAnyLimit) {
		s.Nodes += s.Cells * leastEdges[s.Dim]
		s.Cells *= math.Exp2(float64(s.Dim))
	}
	return s
}

// Bytes estimates the memory for building the mesh.
func (s Size) Bytes() float64 { return 200 * s.Cells }

// Check refuses a mesh that is too large to build.
func (s Size) Check() error { return cmp.Or(mesh.CheckSize(s.Cells), memory.Check(s.Bytes())) }

// Size is not known for a mesh that is cut, listed or faulty.
func (m Mesh) Size() (size Size, known bool) {
	size, known = m.baseSize()
	return size.Refined(m.Refine), known && len(m.Without) == 0
}

func (m Mesh) baseSize() (size Size, known bool) {
	if len(m.Cells) == 0 || len(m.Cells) > 3 || slices.Min(m.Cells) < 1 {
		return size, false
	}
	switch n := float64(m.Cells[0]); strings.ToLower(m.Shape) {
	case "disc":
		return Size{2, 2, 6 * n * n, 1 + 3*n*(n+1)}, true
	case "sphere":
		return Size{2, 3, 20 * n * n, 10*n*n + 2}, true
	case "l-shape":
		return Size{2, 2, 1.5 * n * n, (n+1)*(n+1) - n*n/4}, true
	}
	size = Size{len(m.Cells), len(m.Cells), 1, 1}
	for axis, n := range m.Cells {
		size.Cells *= float64(axis+1) * float64(n)
		size.Nodes *= float64(n) + 1
	}
	return size, true
}
