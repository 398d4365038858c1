package system

import (
	"maps"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Variation describes a variable to package program.
// Those that the system does not know are a scheme's state.
func (m *Variables) Variation(variable *expr.Node) program.Variation {
	switch {
	case variable == m.Time:
		return program.WithStep
	case m.IsRandomVariable(variable):
		return 0
	case m.fields[variable] != nil:
		return program.WithNode
	}
	return program.WithNode | program.WithStep
}

// At returns f, which is F, σ or a derivative, at other arguments.
func (m *Variables) At(f, u, v, t *expr.Node) *expr.Node {
	return m.Graph.Substitute(f, map[*expr.Node]*expr.Node{m.U: u, m.V: v, m.Time: t})
}

// Evaluate computes a formula at points; values gives its variables other than x, y and z.
func (m *Variables) Evaluate(
	f *expr.Node, points []mesh.Point, values map[*expr.Node][]float64,
) []float64 {
	all := map[*expr.Node][]float64{}
	maps.Copy(all, values)
	for axis, variable := range m.Position[:m.Mesh.Axes()] {
		all[variable] = Coordinates(points, axis)
	}
	return program.Evaluate(f, len(points), all)
}

// Coordinates lists one coordinate of each point.
func Coordinates(points []mesh.Point, axis int) []float64 {
	values := make([]float64, len(points))
	for i, p := range points {
		values[i] = p[axis]
	}
	return values
}

func spread(values func() []float64) func() *lanes.Operand {
	return sync.OnceValue(func() *lanes.Operand { return lanes.Field(lanes.Spread(values())) })
}

// Compile prepares a function of the state for NewEvaluator.
func (m *Variables) Compile(f *expr.Node) *program.Plan {
	return program.Compile([]*expr.Node{f}, m.Variation)
}
