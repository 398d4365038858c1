package swave

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Mesh describes a domain and its cells. It is built when a helper runs, which then reports its
// faults, such as a count below 1 or a size beyond the memory. In whatever order they are asked
// for, a mesh is first scaled, then cut, then refined.
type Mesh struct{ spec problem.Mesh }

func boxes(shape string, cells ...int) Mesh {
	return Mesh{problem.Mesh{Shape: shape, Cells: cells}}
}

// Interval is (0, 1) in equal cells. Scaled gives it another length.
func Interval(cells int) Mesh { return boxes("", cells) }

// GradedInterval is (0, 1) with the nodes (i/cells)^power, which crowd towards 0 for a power above
// 1. The power must lie between 0.1 and 10.
func GradedInterval(cells int, power float64) Mesh {
	return Mesh{problem.Mesh{Cells: []int{cells}, Grading: &power}}
}

// Rectangle is the unit square in nx × ny boxes of two triangles. Scaled gives it other sides.
func Rectangle(nx, ny int) Mesh { return boxes("", nx, ny) }

// Box is the unit cube in nx × ny × nz boxes of six tetrahedra. Scaled gives it other sides.
func Box(nx, ny, nz int) Mesh { return boxes("", nx, ny, nz) }

// Disc is the unit disc round the origin, in that many rings of triangles. Its boundary is a
// polygon with six sides for each ring.
func Disc(rings int) Mesh { return boxes("disc", rings) }

// LShape is the unit square without its upper right quarter. The number of cells along each long
// side must be even.
func LShape(cells int) Mesh { return boxes("l-shape", cells) }

// Sphere is the surface of the unit ball round the origin, in 20n² triangles: an icosahedron with
// each edge divided into n ≥ 1. It has no boundary, and A is the Laplace–Beltrami operator.
// The nodes of its refinements lie on the sphere too, or on the ellipsoid that Scaled makes of it.
func Sphere(n int) Mesh { return boxes("sphere", n) }

// MeshFile reads a Gmsh file of format 2.2 or 4.1 at once. If that fails, the helper that gets the
// mesh returns the error. Results record the mesh itself, and not the file's name.
func MeshFile(path string) Mesh { return Mesh{studyfile.WithMeshFile(problem.Mesh{}, path)} }

// Scaled multiplies the coordinates by a factor for each axis, or by one for all. The factors must
// lie between 1e-20 and 1e20, and a mesh can be scaled only once.
func (m Mesh) Scaled(factors ...float64) Mesh {
	if m.spec.Scale != nil {
		twice := errors.New("the mesh is scaled twice; give the product of the factors once")
		m.spec.Fault = cmp.Or(m.spec.Fault, twice)
	}
	m.spec.Scale = factors
	return m
}

// Without removes the cells at whose centre a condition such as "hypot(x-0.5, y-0.5) < 0.1" holds.
// The condition may use the problem's Parameters. The hole's edge is a boundary like any other.
func (m Mesh) Without(condition string) Mesh {
	m.spec.Without = append(slices.Clip(m.spec.Without), problem.Text(condition))
	return m
}

// Refined halves all edges that many times. Each refinement multiplies the cells by 2, 4 or 8, by
// the dimension. The domain stays the same polygon or polyhedron, except that of a Sphere.
func (m Mesh) Refined(times int) Mesh {
	m.spec.Refine += times
	return m
}

// Geometry is a mesh as plain data. Fields in results follow the order of its points.
type Geometry struct {
	// Points has one, two or three coordinates for each node.
	Points [][]float64 `json:"points"`
	// Cells lists the nodes of each interval, triangle or tetrahedron, counted from 0.
	// Triangles with three coordinates form a surface, and intervals with two or three a curve.
	Cells [][]int `json:"cells"`
}

// Mesh returns the geometry as the mesh of a problem. A helper refuses it if a cell names a point
// that is not there, or has no volume.
func (g Geometry) Mesh() Mesh { return Mesh{problem.Mesh{Points: g.Points, Elements: g.Cells}} }

// MeshOutline is a problem's mesh with its boundary, as the helpers understand them.
type MeshOutline struct {
	Geometry Geometry
	// Fixed, Free and Periodic list the boundary's facets by their condition. A facet is the
	// numbers of its points: one at the end of a line, two for an edge, three for a triangle.
	Fixed, Free, Periodic [][]int
}

// Outline builds a problem's mesh and sorts its boundary by condition; show.Mesh draws that. It
// needs neither T nor σ. It returns an error if the mesh or the boundary is faulty.
func Outline(p Problem) (outline MeshOutline, err error) {
	err = fault.Guard(func() error {
		o, err := p.spec().Outline()
		if err == nil {
			g := Geometry(problem.GeometryOf(o.Mesh))
			outline = MeshOutline{g, o.Nodes(o.Fixed), o.Nodes(o.Free), o.Nodes(o.Periodic)}
		}
		return err
	})
	return outline, err
}
