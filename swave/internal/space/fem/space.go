// Package fem discretises space with P1 elements.
//
// Fields have a row for every node, in the mesh's order. u and v are zero at boundary
// nodes; a load need not be.
package fem

import (
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/space/sparse"
)

// Tensor is the coefficient a in one cell.
type Tensor [3]mesh.Point

// Isotropic returns a times the identity.
func Isotropic(a float64) Tensor { return Tensor{{a, 0, 0}, {0, a, 0}, {0, 0, a}} }

func (a *Tensor) times(p mesh.Point) mesh.Point {
	return mesh.Point{a[0].Dot(p), a[1].Dot(p), a[2].Dot(p)}
}

// Space holds the matrices M and K over all nodes.
type Space struct {
	Mesh *mesh.Mesh
	sparse.Pattern
	// Stiffness is nil where each sample has its own.
	Mass, Stiffness []float64
	// Weights are the integrals of the basis functions.
	Weights []float64
	// BoundaryNodes is never empty.
	BoundaryNodes []int32

	massEdges, stiffnessEdges []lanes.Edge
	factors                   map[float64]Factor
	interior                  []int32
	analysis                  func() *sparse.Analysis
	// load and pull multiply by L and −K, a stretch of rows at a time, so that both find the result in the cache.
	load, pull func() []*lanes.Sweep
	spectrum   *Spectrum
	highest    float64
}

// NewSpace assembles M and K, with a taken cell by cell. Without a, it leaves K to each Medium.
func NewSpace(m *mesh.Mesh, a func(cell int) Tensor) *Space {
	s := &Space{Mesh: m, Pattern: neighbours(m), Weights: make([]float64, len(m.Points)), factors: map[float64]Factor{}}
	s.Mass, s.Stiffness = make([]float64, len(s.Columns)), make([]float64, len(s.Columns))
	corners := float64(m.Dim + 1)
	for cell := range m.Cells {
		measure, gradients := m.Shape(cell)
		var coefficient Tensor
		if a != nil {
			coefficient = a(cell)
		}
		for i, row := range m.Corners(cell) {
			flux := coefficient.times(gradients[i])
			for j, column := range m.Corners(cell) {
				at := s.Find(row, column)
				s.Stiffness[at] += measure * flux.Dot(gradients[j])
				s.Mass[at] += measure / (corners * (corners + 1))
			}
			s.Mass[s.Find(row, row)] += measure / (corners * (corners + 1))
			s.Weights[row] += measure / corners
		}
	}
	for node, onBoundary := range m.Boundary {
		if onBoundary {
			s.BoundaryNodes = append(s.BoundaryNodes, int32(node))
		} else {
			s.interior = append(s.interior, int32(node))
		}
	}
	s.analysis = sync.OnceValue(s.analyse)
	s.load = sync.OnceValue(func() []*lanes.Sweep { return s.stretches(1, s.Mass) })
	s.pull = sync.OnceValue(func() []*lanes.Sweep { return s.stretches(-1, s.Stiffness) })
	s.massEdges, s.stiffnessEdges = s.edges(s.Mass, s.Weights), s.edges(s.Stiffness, nil)
	if a == nil {
		s.Stiffness = nil
	}
	return s
}

func (s *Space) stretches(scale float64, values []float64) (sweeps []*lanes.Sweep) {
	for rows := range slices.Chunk(s.interior, max(768, s.Nodes()/64)) {
		sweeps = append(sweeps, s.Sweep(scale, values, rows))
	}
	return sweeps
}

// Nodes returns the number of nodes.
func (s *Space) Nodes() int { return len(s.Mesh.Points) }

func neighbours(m *mesh.Mesh) sparse.Pattern {
	start, around := m.CellsAround()
	pattern := sparse.Pattern{Start: make([]int, 1, len(m.Points)+1)}
	var row []int32
	for node := range m.Points {
		row = row[:0]
		for _, cell := range around[start[node]:start[node+1]] {
			row = append(row, m.Corners(int(cell))...)
		}
		slices.Sort(row)
		pattern.Columns = append(pattern.Columns, slices.Compact(row)...)
		pattern.Start = append(pattern.Start, len(pattern.Columns))
	}
	return pattern
}

// edges writes xᵀAx as a sum of squared differences, which does not cancel for smooth x as the plain sum does.
// A row's sum becomes an edge to a boundary node, where x is zero.
func (s *Space) edges(values, rowSums []float64) (edges []lanes.Edge) {
	for i := range s.Nodes() {
		if rowSums != nil && !s.Mesh.Boundary[i] {
			edges = append(edges, lanes.Edge{I: int32(i), J: s.BoundaryNodes[0], Weight: rowSums[i]})
		}
		for at := s.Start[i]; at < s.Start[i+1]; at++ {
			if j := s.Columns[at]; int(j) > i && values[at] != 0 {
				edges = append(edges, lanes.Edge{I: int32(i), J: j, Weight: -values[at]})
			}
		}
	}
	return edges
}

// ClearBoundary sets a field to zero on the boundary.
func (s *Space) ClearBoundary(field []lanes.Row) {
	for _, node := range s.BoundaryNodes {
		field[node] = lanes.Row{}
	}
}
