package swave

import (
	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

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
