package problem

import (
	"strings"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// IsDisc reports whether the mesh is made from the shape of that name.
func (m Mesh) IsDisc() bool { return strings.EqualFold(m.Shape, "disc") }

// Rounded refines a mesh of the problem so that a disc's new boundary nodes lie on its rim.
func (m Mesh) Rounded(grid *mesh.Mesh) (*mesh.Mesh, [][2]int32, error) {
	fine, parents, err := grid.Refine()
	if err != nil || !m.IsDisc() {
		return fine, parents, err
	}
	semiaxes := [2]float64{1, 1}
	if count := len(m.Scale); count > 0 {
		semiaxes = [2]float64{m.Scale[0], m.Scale[count-1]}
	}
	fine, err = fine.OntoRim(semiaxes, grid, parents)
	return fine, parents, err
}

// Distortion estimates the share of the domain that the mesh misplaces, and that no refinement
// mends: at the steps that a cut leaves, and where given cells stand for something curved.
// A mesh that cannot be built has none.
func (p Problem) Distortion() (share float64) {
	cuts := p.Mesh.Without
	if len(cuts) == 0 && len(p.Mesh.Points) == 0 {
		return 0
	}
	p.Mesh.Without, p.Mesh.Refine, p.Noise = nil, 0, Noise{}
	whole, err := p.BuildMesh()
	if err != nil {
		return 0
	}
	if len(p.Mesh.Points) > 0 {
		share = whole.Flattening()
	}
	if len(cuts) == 0 {
		return share
	}
	refineAndCut := func(grid *mesh.Mesh, refinements int) *mesh.Mesh {
		for i := 0; i < refinements && err == nil; i++ {
			grid, _, err = grid.Refine()
		}
		for i := 0; i < len(cuts) && err == nil; i++ {
			grid, err = p.cut(grid, cuts[i])
		}
		return grid
	}
	coarse := refineAndCut(whole.Polyhedron(), 0)
	fine, both := refineAndCut(whole.Polyhedron(), 2), refineAndCut(coarse, 2)
	if err != nil {
		return share
	}
	return share + (coarse.Measure()+fine.Measure()-2*both.Measure())/coarse.Measure()
}
