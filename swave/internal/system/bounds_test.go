package system

import (
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula/feature"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func TestARandomVariableIsHeldAtAValueThatItCanTake(t *testing.T) {
	grid := &mesh.Mesh{Dim: 1, Points: []mesh.Point{{0}, {1}}}
	m := NewVariables(grid, 1, nil, map[string]Law{"c": {Offset: 5, Scale: 0.01}})
	if c := m.Function(m.Graph.Var("c"), Sizes{}).At(feature.Point{}); !(c > 5 && c < 5.01) {
		t.Errorf("a variable that is uniform between 5 and 5.01 is held at %v", c)
	}
}
