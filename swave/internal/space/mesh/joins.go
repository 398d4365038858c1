package mesh

import (
	"slices"
)

// Join pairs two facets of the boundary that a periodic mesh makes one. Each node of the first is
// the image of the node at its position in the second, so the nodes need not rise.
// A facet that is joined to itself lies in a periodic side, but has no partner there.
type Join [2]Facet

func (m *Mesh) Sorted(f Facet) Facet {
	slices.Sort(f[:m.Dim])
	return f
}

// joinsOf pairs the facets of the boundary whose nodes the sides pair.
func (m *Mesh) joinsOf(sides []map[int32]int32) (joins []Join) {
	if len(sides) == 0 {
		return nil
	}
	boundary := m.BoundaryFacets()
	isOpen := map[Facet]bool{}
	for _, f := range boundary {
		isOpen[f] = true
	}
	// isLeft marks the nodes that are paired, and in no joined facet.
	isLeft := map[int32]bool{}
	isLonely := map[Facet]bool{}
	for _, side := range sides {
		for image, original := range side {
			isLeft[image], isLeft[original] = true, true
		}
		for _, f := range boundary {
			switch partner, inSide := m.mapped(f, side); {
			case !inSide:
			case isOpen[m.Sorted(partner)]:
				joins = append(joins, Join{f, partner})
			default:
				isLonely[f] = true
			}
		}
	}
	for _, join := range joins {
		for i := range m.Dim {
			isLeft[join[0][i]], isLeft[join[1][i]] = false, false
		}
	}
	for _, f := range boundary {
		if isLonely[f] ||
			slices.ContainsFunc(f[:m.Dim], func(node int32) bool { return isLeft[node] }) {
			joins = append(joins, Join{f, f})
		}
	}
	return joins
}

func (m *Mesh) mapped(f Facet, side map[int32]int32) (partner Facet, inSide bool) {
	for i, node := range f[:m.Dim] {
		if partner[i], inSide = side[node]; !inSide {
			break
		}
	}
	return partner, inSide
}
