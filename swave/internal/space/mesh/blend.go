package mesh

import (
	"math"
	"slices"
)

// Blend is the barycentric coordinates of a point in its cell, which interpolate there.
type Blend struct {
	Nodes   Cell
	Weights [4]float64
}

// Blend returns a point's blend in a cell, and whether the cell holds the point.
// An embedded cell takes the foot of the perpendicular from the point, however long that is.
func (m *Mesh) Blend(cell int, p Point) (b Blend, inside bool) {
	_, gradients := m.Shape(cell)
	b.Nodes = m.Cells[cell]
	b.Weights[0] = 1
	for i, gradient := range gradients {
		b.Weights[i] += gradient.Dot(p.Minus(m.Points[b.Nodes[0]]))
	}
	return b, slices.Min(b.Weights[:]) >= -1e-9
}

// Locate returns a point's blend, if it lies in the mesh.
// An embedded mesh takes its nearest point, if that is within a fraction of a cell.
func (m *Mesh) Locate(p Point) (Blend, bool) {
	if m.IsEmbedded() {
		return m.nearest(p)
	}
	for cell := range m.Cells {
		if b, inside := m.Blend(cell, p); inside {
			return b, true
		}
	}
	// Far from the origin, rounding alone may put a point of the boundary outside a small cell.
	for cell := range m.Cells {
		b, _ := m.Blend(cell, p)
		_, gradients := m.Shape(cell)
		inside := true
		for i, weight := range b.Weights {
			inside = inside && weight >= -1e-9-roundingOfWeight(gradients[i], m.Points[b.Nodes[0]])
		}
		if inside {
			return b, true
		}
	}
	return Blend{}, false
}

// roundingOfWeight bounds the change of a barycentric coordinate if p is cut to 15 digits.
func roundingOfWeight(gradient, p Point) (shift float64) {
	for axis, x := range p {
		shift += 5e-15 * math.Abs(gradient[axis]*x)
	}
	return min(shift, 0.01)
}

// Of interpolates a field.
func (b Blend) Of(field []float64) (value float64) {
	for i, node := range b.Nodes {
		if b.Weights[i] != 0 { // an unused corner may name a node whose value is NaN
			value += b.Weights[i] * field[node]
		}
	}
	return value
}
