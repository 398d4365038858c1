package mesh

import "slices"

// children lists the cells that replace one. Each corner is named by the two old corners that it
// lies between. The order for tetrahedra is that of Bey, "Tetrahedral grid refinement" (1995),
// under which cells do not flatten however often they are refined.
var children = [...][]string{
	0: {"00"},
	1: {"00 01", "01 11"},
	2: {"00 01 02", "01 11 12", "02 12 22", "01 12 02"},
	3: {
		"00 01 02 03", "01 11 12 13", "02 12 22 23", "03 13 23 33",
		"01 02 03 13", "01 02 12 13", "02 03 13 23", "02 12 13 23",
	},
}

// Refine halves all edges.
// Each new node lies midway between its two parents, which are equal for an old node.
// On an ellipsoid it then moves out to that.
func (m *Mesh) Refine() (fine *Mesh, parents [][2]int32, err error) {
	if err := CheckSize(float64(len(m.Cells) << m.Dim)); err != nil {
		return nil, nil, err
	}
	parents, start := m.parentPairs()
	points := make([]Point, len(parents))
	for node, pair := range parents {
		for axis := range points[node] {
			points[node][axis] = (m.Points[pair[0]][axis] + m.Points[pair[1]][axis]) / 2
		}
		if m.IsEllipsoid() && pair[0] != pair[1] {
			points[node] = m.ontoEllipsoid(points[node])
		}
	}
	nodeBetween := func(a, b int32) int32 {
		low := min(a, b)
		offset := slices.Index(parents[start[low]:start[low+1]], [2]int32{low, max(a, b)})
		return int32(start[low] + offset)
	}
	childOf := func(corners []int32, pattern string) (child Cell) {
		for i := range corners {
			child[i] = nodeBetween(corners[pattern[3*i]-'0'], corners[pattern[3*i+1]-'0'])
		}
		return child
	}
	draft := *m
	draft.Points = points
	draft.Cells = make([]Cell, 0, len(m.Cells)<<m.Dim)
	for cell := range m.Cells {
		for _, pattern := range children[m.Dim] {
			draft.Cells = append(draft.Cells, childOf(m.Corners(cell), pattern))
		}
	}
	draft.replaceFacets(func(f Facet) (parts []Facet) {
		for _, pattern := range children[m.Dim-1] {
			child := childOf(f[:m.Dim], pattern)
			parts = append(parts, Facet(child[:3]))
		}
		return parts
	})
	fine, err = draft.checked()
	return fine, parents, err
}

// parentPairs numbers the nodes of the refinement. Old node i becomes start[i], and the midpoints
// towards later nodes follow it, which keeps neighbours close in memory.
func (m *Mesh) parentPairs() (parents [][2]int32, start []int) {
	firstCell, around := m.CellsAround()
	start = make([]int, len(m.Points)+1)
	var neighbours []int32
	for node := range m.Points {
		neighbours = neighbours[:0]
		for _, cell := range around[firstCell[node]:firstCell[node+1]] {
			neighbours = append(neighbours, m.Corners(int(cell))...)
		}
		slices.Sort(neighbours)
		for _, other := range slices.Compact(neighbours) {
			if int(other) >= node {
				parents = append(parents, [2]int32{int32(node), other})
			}
		}
		start[node+1] = len(parents)
	}
	return parents, start
}
