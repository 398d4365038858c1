package mesh

import (
	"cmp"
	"math"
	"slices"
)

// twinFacets counts the boundary facets whose centre is that of another. These are the seams that
// can be told on a surface or curve, which may cross itself and has no sides to fold over.
func (m *Mesh) twinFacets() (count int, at Point) {
	type rim struct {
		centre      Point
		height, gap float64
		hasTwin     bool
	}
	// No usual boundary is level in this direction, so few facets are at one height.
	up := Point{1, math.Sqrt2, math.Pi}.unit()
	var rims []rim
	for _, f := range m.rim() {
		centre := m.FacetCentre(f.nodes)
		size := m.longestEdgeOf(int(f.cell))
		if m.Dim == 2 {
			size = m.Points[f.nodes[0]].Minus(m.Points[f.nodes[1]]).Length()
		}
		height := up.Dot(centre.Minus(m.Points[0]))
		rims = append(rims, rim{centre: centre, height: height, gap: seamGap * size})
	}
	slices.SortStableFunc(rims, func(a, b rim) int { return cmp.Compare(a.height, b.height) })
	for i := range rims {
		a := &rims[i]
		for j := i + 1; j < len(rims) && rims[j].height-a.height <= a.gap; j++ {
			if b := &rims[j]; a.centre.Minus(b.centre).Length() <= min(a.gap, b.gap) {
				a.hasTwin = true
				b.hasTwin = true
			}
		}
		if a.hasTwin {
			count++
			at = a.centre
		}
	}
	return count, at
}
