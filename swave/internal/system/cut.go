package system

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Cut removes the cells at whose centre a condition holds.
func Cut(grid *mesh.Mesh, condition Formula, parameters map[string]float64) (*mesh.Mesh, error) {
	m := newVariables(Spec{Mesh: grid, Parameters: parameters})
	f, err := m.parseAt(grid.Centroids, "the mesh's without", condition, OfPlace)
	if err != nil {
		return nil, err
	}
	holds := m.evaluate(f, grid.Centroids(), nil)
	cell := slices.IndexFunc(holds, func(x float64) bool { return x != 0 && x != 1 })
	if cell >= 0 {
		return nil, fmt.Errorf("the mesh's without is %v at %s; "+
			"write a condition, such as x < 0.5", holds[cell], grid.Place(grid.Centroid(cell)))
	}
	cut, err := grid.Without(func(cell int) bool { return holds[cell] == 1 })
	if err != nil {
		return nil, err
	}
	cut.Revisions = slices.Concat(grid.Revisions, m.Graph.Revisions())
	return cut, nil
}
