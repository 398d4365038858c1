package mesh

import (
	"fmt"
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

// mappedJoins replaces both facets of each join alike. It drops a join that loses one of them.
func (m *Mesh) mappedJoins(replace func(Facet) []Facet) (joins []Join) {
	for _, join := range m.Joins {
		images, originals := replace(join[0]), replace(join[1])
		for i := range min(len(images), len(originals)) {
			joins = append(joins, Join{images[i], originals[i]})
		}
	}
	return joins
}

func (m *Mesh) listedJoins(lists [][]int) ([]Join, error) {
	joins := make([]Join, len(lists))
	nodes := make([]int32, 2*m.Dim)
	for i, list := range lists {
		if err := copyNodes(nodes, list, len(m.Points)); err != nil {
			return nil, fmt.Errorf("join %d of the mesh %w", i, err)
		}
		copy(joins[i][0][:], nodes[:m.Dim])
		copy(joins[i][1][:], nodes[m.Dim:])
	}
	return joins, nil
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
