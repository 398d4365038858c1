package mesh

import "math"

const (
	// seamGap is the widest gap that counts as touching, as a share of the cell beside it.
	seamGap = 1e-5
	// seamRim is the share by which a facet shrinks, so that contact at its rim does not count.
	seamRim = 0.05
)

// Seams counts the boundary facets that touch or overlap another part of the mesh, and the
// inner facets at which it folds over itself. at is the centre of one of them.
// Beyond one dimension, parts that meet only in a corner or along an edge have no seam.
func (m *Mesh) Seams() (count int, at Point) {
	if m.wholeGrid == m {
		return 0, Point{}
	}
	if m.IsEmbedded() {
		return m.twinFacets()
	}
	var seams []facet
	var probes []probe
	for sides := range m.facets() {
		if len(sides) == 1 {
			probes = append(probes, m.probeOf(sides[0]))
		} else if m.liesAbove(sides[0]) == m.liesAbove(sides[1]) {
			seams = append(seams, sides[0])
		}
	}
	// A part may lie wholly inside another, so inner cells are searched too.
	tree := newBoxTree(probes, m.Dim)
	for cell := range m.Cells {
		h := m.hullOf(cell)
		tree.mark(&h)
	}
	for _, s := range probes {
		if s.covered {
			seams = append(seams, s.facet)
		}
	}
	if len(seams) > 0 {
		at = m.FacetCentre(seams[0].nodes)
	}
	return len(seams), at
}

// liesAbove tells on which side of a facet its cell lies.
func (m *Mesh) liesAbove(f facet) bool {
	origin := m.Points[f.nodes[0]]
	edges := [3]Point{{}, {0, 1, 0}, {0, 0, 1}}
	edges[0] = m.Points[m.opposite(f)].Minus(origin)
	for i := 1; i < m.Dim; i++ {
		edges[i] = m.Points[f.nodes[i]].Minus(origin)
	}
	return edges[0].Dot(edges[1].Cross(edges[2])) > 0
}

// probe is two shrunken copies of a boundary facet, just outside and just inside its cell.
// In a sound mesh they meet no other cell.
type probe struct {
	facet
	outer, inner [3]Point
	covered      bool
}

func (m *Mesh) probeOf(f facet) probe {
	apex := m.apex(f)
	centre := m.FacetCentre(f.nodes)
	// Moving along the median treats a stretched mesh like the one that it was made from.
	outward := centre.Minus(m.Points[m.Cells[f.cell][apex]])
	share := seamGap
	for i, a := range f.nodes[:m.Dim] {
		for _, b := range f.nodes[:i] {
			edge := m.Points[a].Minus(m.Points[b])
			share = min(share, seamGap*math.Sqrt(edge.Dot(edge)/outward.Dot(outward)))
		}
	}
	_, gradients := m.Shape(int(f.cell))
	share = max(share, roundingOfWeight(gradients[apex], centre))
	s := probe{facet: f}
	for i, node := range f.nodes[:m.Dim] {
		p := m.Points[node].Plus(seamRim, centre.Minus(m.Points[node]))
		s.outer[i] = p.Plus(share, outward)
		s.inner[i] = p.Plus(-share, outward)
	}
	return s
}
