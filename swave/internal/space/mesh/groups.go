package mesh

import (
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// replaceFacets replaces each facet of the joins and the groups, by any number of others.
// It drops a join that loses one of its two.
func (m *Mesh) replaceFacets(replace func(Facet) []Facet) {
	var joins []Join
	for _, join := range m.Joins {
		images, originals := replace(join[0]), replace(join[1])
		for i := range min(len(images), len(originals)) {
			joins = append(joins, Join{images[i], originals[i]})
		}
	}
	m.Joins = joins
	m.Groups = lists.MapValues(m.Groups, func(facets []Facet) []Facet {
		mapped := []Facet{}
		seen := map[Facet]bool{}
		for _, old := range facets {
			for _, f := range replace(old) {
				if f = m.Sorted(f); !seen[f] {
					mapped = append(mapped, f)
				}
				seen[f] = true
			}
		}
		return mapped
	})
}

// renumberFacets keeps the facets that are sides of cells. The cells have their new numbers
// already, and a node that is gone has the number −1.
func (m *Mesh) renumberFacets(number []int32) {
	cellsAround := sync.OnceValues(m.CellsAround)
	m.replaceFacets(func(old Facet) []Facet {
		start, around := cellsAround()
		var f Facet
		for i, node := range old[:m.Dim] {
			if node < 0 || int(node) >= len(number) || number[node] < 0 {
				return nil
			}
			f[i] = number[node]
		}
		// A side leaves out one corner of its cell.
		isInFacet := func(node int32) bool { return slices.Contains(f[:m.Dim], node) }
		for _, cell := range around[start[f[0]]:start[f[0]+1]] {
			others := slices.DeleteFunc(slices.Clone(m.Corners(int(cell))), isInFacet)
			if len(others) == 1 {
				return []Facet{f}
			}
		}
		return nil
	})
}
