// Package fem discretises space with P1 elements.
//
// Fields have a row for every node, in the mesh's order. [Unknowns] says which of them are solved
// for. The state is zero at fixed nodes; a force need not be.
package fem

import (
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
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
	Options
	sparse.Pattern
	// Stiffness is nil where each sample has its own.
	Mass, Stiffness []float64
	// Weights are the integrals of the basis functions.
	Weights []float64
	// Shares are Weights, but that an image keeps its own part. They integrate what is not periodic.
	Shares []float64

	// Nullity counts the connected parts of the mesh that have no fixed node. K is singular if any.
	Nullity func() int

	integralOfA float64
	// massEdges is nil if no node is fixed.
	massEdges, stiffnessEdges []lanes.Edge

	// The rest is computed on first use.
	// factors has a func() Factor for each c. factoring lets factorOnce compute one at a time.
	factors   sync.Map
	factoring sync.Mutex
	analysis  func() *sparse.Analysis
	// rightHandSide is L f − K g.
	rightHandSide    func() *sparse.Difference
	massSweep        func() *lanes.BlockMatrix
	spectrum         *Spectrum
	sineBasis        *SineBasis
	highestFrequency float64
}

// Options are the choices that a space has beyond its mesh and its coefficient.
type Options struct {
	Unknowns *Unknowns
	// Lumped puts the row sums in the place of M.
	Lumped bool
}

// NewSpace is NewSpaceWith the consistent mass, and with the nodes of the mesh's boundary fixed.
func NewSpace(m *mesh.Mesh, a func(cell int) Tensor) *Space {
	return NewSpaceWith(m, Options{Unknowns: NewUnknowns(m.Boundary, nil)}, a)
}

// NewSpaceWith assembles M and K, with a taken cell by cell. Without a, it leaves K to each Medium.
func NewSpaceWith(m *mesh.Mesh, options Options, a func(cell int) Tensor) *Space {
	s := &Space{Mesh: m, Options: options}
	s.Pattern = s.neighbours()
	s.assemble(a)
	s.analysis = sync.OnceValue(s.analyse)
	s.rightHandSide = sync.OnceValue(func() *sparse.Difference {
		return s.NewDifference(s.Mass, s.Stiffness, s.Unknowns.Nodes)
	})
	s.massSweep = sync.OnceValue(s.wholeMass)
	s.Nullity = sync.OnceValue(s.floatingParts)
	if len(s.Unknowns.Fixed) > 0 {
		s.massEdges = s.edges(s.Mass, s.Weights)
	}
	s.stiffnessEdges = s.edges(s.Stiffness, nil)
	if a == nil {
		s.Stiffness = nil
	}
	return s
}

// wholeMass returns the product with M in all rows but those of images.
func (s *Space) wholeMass() *lanes.BlockMatrix {
	return s.BlockMatrix(1, s.Mass, slices.Concat(s.Unknowns.Nodes, s.Unknowns.Fixed))
}

// Nodes returns the number of nodes.
func (s *Space) Nodes() int { return len(s.Mesh.Points) }

// edges writes xᵀAx as a sum of squared differences, which does not cancel for smooth x as the
// plain sum does. A row's sum becomes an edge to a fixed node, where x is zero.
func (s *Space) edges(values, rowSums []float64) (edges []lanes.Edge) {
	for i := range s.Nodes() {
		if rowSums != nil && !s.Unknowns.IsFixed(i) {
			ground := s.Unknowns.Fixed[0]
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
