package mesh

import (
	"fmt"
	"iter"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// Facet lists the Dim nodes of a side of a cell, in rising order; further entries are 0.
type Facet [3]int32

// facet is a Facet with a cell that has it.
type facet struct {
	nodes Facet
	cell  int32
}

// facets yields each facet once, with an entry for each cell that has it. The slice is reused.
func (m *Mesh) facets() iter.Seq[[]facet] {
	return func(yield func([]facet) bool) {
		start, around := m.CellsAround()
		var facets []facet
		for node := range m.Points {
			// A facet is met at its lowest node.
			facets = facets[:0]
			for _, c := range around[start[node]:start[node+1]] {
				corners := m.Cells[c]
				slices.Sort(corners[:m.Dim+1])
				for omitted := range m.Dim + 1 {
					f := facet{cell: c}
					copy(f.nodes[:], corners[:omitted])
					copy(f.nodes[omitted:], corners[omitted+1:m.Dim+1])
					if int(f.nodes[0]) == node {
						facets = append(facets, f)
					}
				}
			}
			slices.SortFunc(facets, func(a, b facet) int {
				return slices.Compare(a.nodes[1:], b.nodes[1:])
			})
			end := 0
			for first := 0; first < len(facets); first = end {
				for end < len(facets) && facets[end].nodes == facets[first].nodes {
					end++
				}
				if !yield(facets[first:end]) {
					return
				}
			}
		}
	}
}

func (m *Mesh) findBoundary() error {
	m.Boundary = make([]bool, len(m.Points))
	inCell := make([]bool, len(m.Points))
	for sides := range m.facets() {
		nodes := sides[0].nodes[:m.Dim]
		if len(sides) > 2 {
			return fmt.Errorf("more than two cells share a facet at %s; "+
				"remove the overlapping cells", m.Place(m.Points[nodes[0]]))
		}
		if m.IsEmbedded() && len(sides) == 2 && m.opposite(sides[0]) == m.opposite(sides[1]) {
			return fmt.Errorf("the cell at %s is listed twice; remove one",
				m.Place(m.Centroid(int(sides[0].cell))))
		}
		for _, node := range nodes {
			inCell[node] = true
			m.Boundary[node] = m.Boundary[node] || len(sides) == 1
		}
	}
	if node := slices.Index(inCell, false); node >= 0 {
		return fmt.Errorf("the point at %s belongs to no cell; remove it", m.Place(m.Points[node]))
	}
	return nil
}

// apex returns which corner of its cell a facet lacks.
func (m *Mesh) apex(f facet) int {
	return slices.IndexFunc(m.Corners(int(f.cell)), func(node int32) bool {
		return !slices.Contains(f.nodes[:m.Dim], node)
	})
}

// opposite returns the node of its cell that a facet lacks.
func (m *Mesh) opposite(f facet) int32 { return m.Cells[f.cell][m.apex(f)] }

func (m *Mesh) FacetCentre(f Facet) (centre Point) {
	for _, node := range f[:m.Dim] {
		centre = centre.Plus(1/float64(m.Dim), m.Points[node])
	}
	return centre
}

// rim returns the facets that belong to a single cell.
func (m *Mesh) rim() (rim []facet) {
	for sides := range m.facets() {
		if len(sides) == 1 {
			rim = append(rim, sides[0])
		}
	}
	return rim
}

func (m *Mesh) BoundaryFacets() []Facet {
	return lists.Map(m.rim(), func(f facet) Facet { return f.nodes })
}
