package mesh

import "math"

// sharpestTurn is the largest angle between two facets that may stand for a smooth boundary.
// The coarsest disc has 60°.
const sharpestTurn = 61 * math.Pi / 180

// NearestOnRim returns the point of the boundary that is nearest to p, in a mesh that fills an area
// or a volume. onRim says that p may lie on the curve or surface that the facets stand for:
// a chord of length h between turns of θ lies hθ/8 from its arc, and twice that is allowed.
func (m *Mesh) NearestOnRim(p Point) (nearest Point, onRim bool) {
	rim := Mesh{Dim: m.Dim - 1, Embedding: m.Dim, Points: m.Points}
	var normals []Point
	for _, f := range m.rim() {
		_, gradients := m.Shape(int(f.cell))
		rim.Cells = append(rim.Cells, Cell{f.nodes[0], f.nodes[1], f.nodes[2]})
		normals = append(normals, gradients[m.apex(f)].unit())
	}
	start, around := rim.CellsAround()
	least := math.Inf(1)
	for facet := range rim.Cells {
		blend, distance := rim.nearestIn(facet, p)
		turn := 0.0
		for _, node := range rim.Corners(facet) {
			for _, other := range around[start[node]:start[node+1]] {
				angle := 2 * math.Asin(normals[facet].Minus(normals[other]).Length()/2)
				if angle <= sharpestTurn {
					turn = max(turn, angle)
				}
			}
		}
		onRim = onRim || distance <= rim.longestEdgeOf(facet)*turn/4
		if distance < least {
			least = distance
			corner := m.Points[blend.Nodes[0]]
			nearest = corner.Plus(1, rim.gap(blend, corner))
		}
	}
	return nearest, onRim
}
