package problem

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// cut removes the cells at whose centre a condition holds.
func (p Problem) cut(grid *mesh.Mesh, condition Formula) (*mesh.Mesh, error) {
	m := p.variablesOn(grid)
	f, err := m.ParseAt(grid.Centroids, "the mesh's without", condition.Build, system.OfPlace)
	if err != nil {
		return nil, err
	}
	holds := m.Evaluate(f, grid.Centroids(), nil)
	cell := slices.IndexFunc(holds, func(x float64) bool { return x != 0 && x != 1 })
	if cell >= 0 {
		return nil, fmt.Errorf("the mesh's without is %v at %s; "+
			"write a condition, such as x < 0.5", holds[cell], grid.Place(grid.Centroid(cell)))
	}
	return grid.Without(func(cell int) bool { return holds[cell] == 1 })
}
