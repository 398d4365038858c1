package mesh

import "math"

const (
	// Flat pieces stand for a curve or a curved surface where they meet at angles between these,
	// and do so at least leastBends times.
	leastBend, mostBend = 1e-6, 35 * math.Pi / 180
	leastBends          = 4
)

// Measure returns the length, area or volume of all cells.
func (m *Mesh) Measure() (sum float64) {
	for cell := range m.Cells {
		measure, _ := m.Shape(cell)
		sum += measure
	}
	return sum
}

// Flattening estimates the share of its measure by which a mesh differs from the curved domain that
// it seems to stand for. An arc of the angle θ over a chord L encloses θL²/12, and is longer by the
// share θ²/24.
func (m *Mesh) Flattening() float64 {
	var facets, cells [][]int32
	if m.Dim > 1 {
		for _, facet := range m.BoundaryFacets() {
			facets = append(facets, facet[:m.Dim])
		}
	}
	for cell := 0; cell < len(m.Cells) && m.IsEmbedded(); cell++ {
		cells = append(cells, m.Corners(cell))
	}
	enclosed := func(angle, width float64) float64 { return angle * width * width / 12 }
	excess := func(angle, width float64) float64 { return angle * angle * width / 24 }
	return (m.sumOverBends(facets, enclosed) + m.sumOverBends(cells, excess)) / m.Measure()
}

// sumOverBends integrates along the ridges at which two segments or triangles meet at a small
// angle. The width is their mean extent across the ridge.
func (m *Mesh) sumOverBends(
	pieces [][]int32, loss func(angle, width float64) float64,
) (sum float64) {
	acrossFirst := map[[2]int32]Point{}
	bends := 0
	for _, piece := range pieces {
		for i, apex := range piece {
			a, b := piece[(i+1)%len(piece)], piece[(i+len(piece)-1)%len(piece)]
			across := m.Points[apex].Minus(m.Points[a])
			length := 1.0
			if along := m.Points[b].Minus(m.Points[a]); a != b {
				length = along.Length()
				across = across.Plus(-across.Dot(along.unit()), along.unit())
			}
			ridge := [2]int32{min(a, b), max(a, b)}
			other, isSecond := acrossFirst[ridge]
			acrossFirst[ridge] = across
			angle := math.Atan2(across.Cross(other).Length(), -across.Dot(other))
			if isSecond && angle > leastBend && angle < mostBend {
				sum += length * loss(angle, math.Sqrt(across.Length()*other.Length()))
				bends++
			}
		}
	}
	if bends < leastBends {
		return 0
	}
	return sum
}

// OntoRim moves a refined mesh's new nodes out to the ellipse with these semiaxes, if both of their
// parents in the coarse mesh lie on that.
func (m *Mesh) OntoRim(semiaxes [2]float64, coarse *Mesh, parents [][2]int32) (*Mesh, error) {
	radius := func(p Point) float64 { return math.Hypot(p[0]/semiaxes[0], p[1]/semiaxes[1]) }
	draft := *m
	draft.Points = make([]Point, len(m.Points))
	for node, p := range m.Points {
		a, b := parents[node][0], parents[node][1]
		if a != b && min(radius(coarse.Points[a]), radius(coarse.Points[b])) > 1-1e-12 {
			p = Point{}.Plus(1/radius(p), p)
		}
		draft.Points[node] = p
	}
	return draft.checked()
}
