// Package fem discretises space with P1 elements.
//
// Fields have a row for every node, in the mesh's order. [Unknowns] says which of them are solved
// for. u and v are zero at the others; a force need not be.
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
	Mesh     *mesh.Mesh
	Unknowns *Unknowns
	sparse.Pattern
	// Stiffness is nil where each sample has its own.
	Mass, Stiffness []float64
	// Weights are the integrals of the basis functions.
	Weights []float64

	massEdges, stiffnessEdges []lanes.Edge

	// The rest is computed on first use.
	factoring sync.Mutex
	factors   map[float64]Factor
	analysis  func() *sparse.Analysis
	// These multiply by L and by −K, a chunk of rows at a time, so that the second finds the
	// result of the first in the cache.
	loadSweeps, elasticSweeps func() []*lanes.Sweep
	spectrum                  *Spectrum
	sineBasis                 *SineBasis
	highestFrequency          float64
}

// NewSpace assembles M and K, with a taken cell by cell. Without a, it leaves K to each Medium.
// The nodes of the mesh's boundary are fixed.
func NewSpace(m *mesh.Mesh, a func(cell int) Tensor) *Space {
	return newSpace(m, newUnknowns(m.Boundary), a)
}

func newSpace(m *mesh.Mesh, unknowns *Unknowns, a func(cell int) Tensor) *Space {
	s := &Space{Mesh: m, Unknowns: unknowns, Pattern: neighbours(m), factors: map[float64]Factor{}}
	s.assemble(a)
	s.analysis = sync.OnceValue(s.analyse)
	s.loadSweeps = sync.OnceValue(func() []*lanes.Sweep { return s.sweeps(1, s.Mass) })
	s.elasticSweeps = sync.OnceValue(func() []*lanes.Sweep { return s.sweeps(-1, s.Stiffness) })
	s.massEdges = s.edges(s.Mass, s.Weights)
	s.stiffnessEdges = s.edges(s.Stiffness, nil)
	if a == nil {
		s.Stiffness = nil
	}
	return s
}

func (s *Space) assemble(a func(cell int) Tensor) {
	m := s.Mesh
	s.Mass = make([]float64, len(s.Columns))
	s.Stiffness = make([]float64, len(s.Columns))
	s.Weights = make([]float64, len(m.Points))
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
}

// sweeps returns the product with scale times the unknowns' rows of a matrix, in chunks.
func (s *Space) sweeps(scale float64, values []float64) (sweeps []*lanes.Sweep) {
	for rows := range slices.Chunk(s.Unknowns.Nodes, max(768, s.Nodes()/64)) {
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

// edges writes xᵀAx as a sum of squared differences, which does not cancel for smooth x as the
// plain sum does. A row's sum becomes an edge to a fixed node, where x is zero.
func (s *Space) edges(values, rowSums []float64) (edges []lanes.Edge) {
	ground := s.Unknowns.Fixed[0]
	for i := range s.Nodes() {
		if rowSums != nil && !s.Unknowns.IsFixed(i) {
			edges = append(edges, lanes.Edge{I: int32(i), J: ground, Weight: rowSums[i]})
		}
		for at := s.Start[i]; at < s.Start[i+1]; at++ {
			j := s.Columns[at]
			if int(j) > i && values[at] != 0 {
				edges = append(edges, lanes.Edge{I: int32(i), J: j, Weight: -values[at]})
			}
		}
	}
	return edges
}
