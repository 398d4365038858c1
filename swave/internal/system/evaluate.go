package system

import (
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Variation describes a variable to package program.
// Those that the model does not know are a scheme's state.
func (m *System) Variation(variable *expr.Node) program.Variation {
	switch {
	case variable == m.Time:
		return program.WithStep
	case m.isRandom(variable):
		return 0
	case m.fields[variable] != nil:
		return program.WithNode
	}
	return program.WithNode | program.WithStep
}

// At returns f, which is F, σ or a derivative, at other arguments.
func (m *System) At(f, u, v, t *expr.Node) *expr.Node {
	return m.Graph.Substitute(f, map[*expr.Node]*expr.Node{m.U: u, m.V: v, m.Time: t})
}

// evaluate computes a formula at points; values gives its variables other than x, y and z.
func (m *System) evaluate(
	f *expr.Node, points []mesh.Point, values map[*expr.Node][]float64,
) []float64 {
	all := map[*expr.Node][]float64{}
	maps.Copy(all, values)
	for axis, variable := range m.Position[:m.Spec.Mesh.Axes()] {
		all[variable] = coordinates(points, axis)
	}
	return program.Evaluate(f, len(points), all)
}

func coordinates(points []mesh.Point, axis int) []float64 {
	values := make([]float64, len(points))
	for i, p := range points {
		values[i] = p[axis]
	}
	return values
}

func spread(values func() []float64) func() *lanes.Operand {
	return sync.OnceValue(func() *lanes.Operand { return lanes.Field(lanes.Spread(values())) })
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// largestOf returns the largest absolute value, or NaN if there is one.
func largestOf(values []float64) float64 {
	return max(slices.Max(values), -slices.Min(values))
}

func largestFinite(values []float64) (largest float64) {
	for _, x := range values {
		if isFinite(x) {
			largest = max(largest, math.Abs(x))
		}
	}
	return largest
}
