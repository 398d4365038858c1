package mesh

import "slices"

// children lists the cells that replace one, each corner as the two old corners that it lies between.
// The order for tetrahedra is Bey's, under which cells do not flatten however often they are refined.
var children = [...][]string{
	1: {"00 01", "01 11"},
	2: {"00 01 02", "01 11 12", "02 12 22", "01 12 02"},
	3: {"00 01 02 03", "01 11 12 13", "02 12 22 23", "03 13 23 33", "01 02 03 13", "01 02 12 13", "02 03 13 23", "02 12 13 23"},
}

// Refine halves all edges. Each new node lies midway between its two parents, which are equal for an old node.
func (m *Mesh) Refine() (fine *Mesh, parents [][2]int32, err error) {
	if err := CheckSize(float64(len(m.Cells) << m.Dim)); err != nil {
		return nil, nil, err
	}
	// Each old node is followed by the midpoints towards later ones, which keeps neighbours close in memory.
	start, around := m.CellsAround()
	first := make([]int, len(m.Points)+1)
	var points []Point
	var later []int32
	for node, p := range m.Points {
		later = later[:0]
		for _, cell := range around[start[node]:start[node+1]] {
			later = append(later, m.Corners(int(cell))...)
		}
		slices.Sort(later)
		for _, other := range slices.Compact(later) {
			if q := m.Points[other]; int(other) >= node {
				parents = append(parents, [2]int32{int32(node), other})
				points = append(points, Point{(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (p[2] + q[2]) / 2})
			}
		}
		first[node+1] = len(points)
	}
	cells := make([]Cell, 0, len(m.Cells)<<m.Dim)
	for _, cell := range m.Cells {
		for _, pattern := range children[m.Dim] {
			var child Cell
			for i := range m.Dim + 1 {
				a, b := cell[pattern[3*i]-'0'], cell[pattern[3*i+1]-'0']
				a, b = min(a, b), max(a, b)
				child[i] = int32(first[a] + slices.Index(parents[first[a]:first[a+1]], [2]int32{a, b}))
			}
			cells = append(cells, child)
		}
	}
	fine, err = New(m.Dim, points, cells)
	return fine, parents, err
}
