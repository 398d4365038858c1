package problem

import (
	"cmp"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Outline is a mesh with the facets of its boundary, by their condition.
type Outline struct {
	Mesh *mesh.Mesh
	Sides
}

// Outline builds the mesh and sorts its boundary. It needs no T and no σ.
func (p Problem) Outline() (Outline, error) {
	if err := cmp.Or(p.Mesh.Fault, p.Equation.CheckWords()); err != nil {
		return Outline{}, err
	}
	grid, err := p.BuildMesh()
	if err != nil {
		return Outline{}, err
	}
	sides, err := p.Equation.BoundaryOn(grid).sides(p.variablesOn(grid))
	return Outline{grid, sides}, err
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
