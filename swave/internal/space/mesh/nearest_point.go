package mesh

import (
	"math"
	"slices"
)

// reach is how far a point may lie from an embedded mesh, as a share of the nearest cell's longest
// edge. The coarsest sphere needs 0.196.
const reach = 0.25

// nearest returns the blend of the mesh's point that is nearest to p, if that is within reach.
func (m *Mesh) nearest(p Point) (best Blend, found bool) {
	least := math.Inf(1)
	for cell := range m.Cells {
		b, distance := m.nearestIn(cell, p)
		if distance < least && distance <= reach*m.longestEdgeOf(cell) {
			best = b
			least = distance
		}
	}
	return best, !math.IsInf(least, 1)
}

// nearestIn takes the foot of the perpendicular if the cell holds it, or else a point of an edge.
func (m *Mesh) nearestIn(cell int, p Point) (best Blend, least float64) {
	best, _ = m.Blend(cell, p)
	if slices.Min(best.Weights[:]) >= 0 {
		return best, m.gap(best, p).Length()
	}
	least = math.Inf(1)
	corners := m.Corners(cell)
	for i, end := range corners {
		for j, start := range corners[:i] {
			edge := m.Points[end].Minus(m.Points[start])
			share := min(max(p.Minus(m.Points[start]).Dot(edge)/edge.Dot(edge), 0), 1)
			b := Blend{Nodes: m.Cells[cell]}
			b.Weights[i] = share
			b.Weights[j] = 1 - share
			if distance := m.gap(b, p).Length(); distance < least {
				best = b
				least = distance
			}
		}
	}
	return best, least
}

// gap leads from p to the point which a blend stands for.
func (m *Mesh) gap(b Blend, p Point) (gap Point) {
	for i, node := range b.Nodes[:m.Dim+1] {
		gap = gap.Plus(b.Weights[i], m.Points[node].Minus(p))
	}
	return gap
}
