package problem

import "github.com/stochwave/stochwave/swave/internal/space/mesh"

// Outline is a mesh with the facets of its boundary, by their condition.
type Outline struct {
	Mesh                  *mesh.Mesh
	Fixed, Free, Periodic []mesh.Facet
}

// Outline builds the mesh and sorts its boundary. It needs no T and no σ.
func (p Problem) Outline() (Outline, error) {
	grid, err := p.BuildMesh()
	if err != nil {
		return Outline{}, err
	}
	return Outline{Mesh: grid, Fixed: grid.BoundaryFacets()}, nil
}

// Nodes returns facets as plain lists.
func (o Outline) Nodes(facets []mesh.Facet) (lists [][]int) {
	for _, facet := range facets {
		nodes := make([]int, o.Mesh.Dim)
		for i := range nodes {
			nodes[i] = int(facet[i])
		}
		lists = append(lists, nodes)
	}
	return lists
}
