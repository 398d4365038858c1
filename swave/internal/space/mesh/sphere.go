package mesh

import (
	"fmt"
	"math"
)

var icosahedron = [12]Point{
	{-1, math.Phi, 0}, {1, math.Phi, 0}, {-1, -math.Phi, 0}, {1, -math.Phi, 0},
	{0, -1, math.Phi}, {0, 1, math.Phi}, {0, -1, -math.Phi}, {0, 1, -math.Phi},
	{math.Phi, 0, -1}, {math.Phi, 0, 1}, {-math.Phi, 0, -1}, {-math.Phi, 0, 1},
}

// facesOf finds the triples of corners that are all neighbours: those at an acute angle.
// They run anticlockwise, seen from outside.
func facesOf(corners [12]Point) (faces [][3]int) {
	for i, a := range corners {
		for j, b := range corners[:i] {
			for k, c := range corners[:i] {
				if min(a.Dot(b), b.Dot(c), c.Dot(a)) > 0 && j != k && a.Dot(b.Cross(c)) > 0 {
					faces = append(faces, [3]int{i, j, k})
				}
			}
		}
	}
	return faces
}

// Sphere is the unit sphere round the origin, from an icosahedron whose edges are divided into n.
// Its 20n² triangles run anticlockwise, seen from outside.
func Sphere(n int) (*Mesh, error) {
	if n < 1 {
		return nil, fmt.Errorf("a sphere has %d divisions of each edge; give at least 1", n)
	}
	if err := CheckSize(20 * float64(n) * float64(n)); err != nil {
		return nil, err
	}
	m := Mesh{Dim: 2, Embedding: 3, semiaxes: Point{1, 1, 1}}
	// Whole weights of the twelve corners name a node alike from all faces that share it.
	numbers := map[[12]int16]int32{}
	node := func(face [3]int, i, j int) int32 {
		var weights [12]int16
		var p Point
		for corner, weight := range [3]int{n - i - j, i, j} {
			weights[face[corner]] = int16(weight)
			p = p.Plus(float64(weight), icosahedron[face[corner]])
		}
		if _, known := numbers[weights]; !known {
			numbers[weights] = int32(len(m.Points))
			m.Points = append(m.Points, p.unit())
		}
		return numbers[weights]
	}
	for _, face := range facesOf(icosahedron) {
		for j := range n {
			for i := range n - j {
				right := node(face, i+1, j)
				above := node(face, i, j+1)
				m.Cells = append(m.Cells, Cell{node(face, i, j), right, above})
				if i+j+1 < n {
					m.Cells = append(m.Cells, Cell{right, node(face, i+1, j+1), above})
				}
			}
		}
	}
	return m.checked()
}

// IsEllipsoid reports whether refinement moves the new nodes out to a sphere or an ellipsoid.
func (m *Mesh) IsEllipsoid() bool { return m.semiaxes != Point{} }

// Polyhedron returns the same mesh, but one whose refinements stay within its cells.
func (m *Mesh) Polyhedron() *Mesh {
	flat := *m
	flat.semiaxes = Point{}
	return &flat
}

// ontoEllipsoid moves a point along its ray from the origin.
func (m *Mesh) ontoEllipsoid(p Point) Point {
	for axis, length := range m.semiaxes {
		p[axis] /= length
	}
	p = p.unit()
	for axis, length := range m.semiaxes {
		p[axis] *= length
	}
	return p
}
