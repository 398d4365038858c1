// Package fem discretises space with continuous, piecewise linear (P1) elements.
//
// A [Space] has the functions and their norms. [Operators] add the inertia and the damping of an
// equation, and solve with any [Combination] of their matrices by the [Method] that suits the mesh.
// Both are shared by all workers, each of which has a [Medium] for its scratch and, where a is
// random, for the K of its samples. [WhiteLoad] and [Power] serve rough noise, and [Refinements]
// carry fields between meshes.
//
// Fields have a row for every node, in the mesh's order. [Unknowns] says which of them are solved
// for. The state is zero at fixed nodes; a force need not be.
package fem

import (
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

// Space is the P1 functions on a mesh, with their inner products. Its matrices cover all nodes.
type Space struct {
	Mesh *mesh.Mesh
	Options
	sparse.Pattern
	// Mass is (φᵢ, φⱼ), which defines the L² norm and so white noise. Stiffness is K = (a∇φᵢ, ∇φⱼ),
	// and is nil where each sample has its own.
	Mass, Stiffness []float64
	// Norm is the square of the L² norm.
	Norm *Form
	// Plain has the Mass for its inertia, and no damping. Its A serves norms and laws of noise.
	Plain *Operators
	// Weights are the integrals of the basis functions.
	Weights []float64
	// Shares are Weights, but that a duplicate keeps its own part. They integrate what is not
	// periodic.
	Shares []float64
	// Nullity is that of K: it counts the connected parts of the mesh that have no fixed node.
	Nullity func() int

	integralOfA    float64
	stiffnessEdges []lanes.Edge
	analysis       func() *sparse.Analysis
	// factoring lets factorOnce compute one factor at a time.
	factoring sync.Mutex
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
	s.Nullity = sync.OnceValue(s.floatingParts)
	s.Norm = s.newForm(s.Mass, s.Weights)
	s.stiffnessEdges = s.edges(s.Stiffness, nil)
	if a == nil {
		s.Stiffness = nil
	}
	s.Plain = s.Operators(Material{})
	return s
}

// Nodes returns the number of nodes.
func (s *Space) Nodes() int { return len(s.Mesh.Points) }
