package sparse

import "slices"

// Supernodes is the shape of L, with neighbouring columns that share their rows taken together.
// All indices are ranks.
type Supernodes struct {
	*Analysis
	groups []supernode
	// owner is each column's group, and start is where its entries begin, with the diagonal.
	owner   []int32
	start   []int
	tallest int
}

// supernode has the columns rows[:width]. Its column k has the rows rows[k:].
type supernode struct {
	rows  []int32
	width int
}

// Supernodes only reads the analysis, so others may factor meanwhile.
func (a *Analysis) Supernodes() *Supernodes {
	n := len(a.Order)
	s := &Supernodes{Analysis: a, owner: make([]int32, n), start: make([]int, n+1)}
	inherited := make([][]int32, n)
	var rows []int32
	width := 0
	for j, node := range a.Order {
		s.owner[j] = int32(len(s.groups))
		s.start[j+1] = s.start[j] + 1 + int(a.counts[j])
		width++
		rows = append(rows, inherited[j]...)
		inherited[j] = nil
		for _, neighbour := range a.Row(int(node)) {
			if i := a.rank[neighbour]; int(i) >= j {
				rows = append(rows, i)
			}
		}
		parent := a.parent[j]
		if int(parent) == j+1 && a.counts[j] == a.counts[parent]+1 {
			continue
		}
		slices.Sort(rows)
		group := supernode{slices.Clone(slices.Compact(rows)), width}
		if parent >= 0 {
			inherited[parent] = append(inherited[parent], group.rows[width:]...)
		}
		s.groups = append(s.groups, group)
		s.tallest = max(s.tallest, len(group.rows))
		rows = rows[:0]
		width = 0
	}
	return s
}

// locate sets places so that column g.rows[k] has row g.rows[i] at offset + places[i], for i ≥ k.
// It must be called for k = g.width, g.width + 1, … in turn, and returns the offset.
func (s *Supernodes) locate(g supernode, k int, places []int) (offset int) {
	column := g.rows[k]
	rows := s.groups[s.owner[column]].rows
	if k == g.width || s.owner[column] != s.owner[g.rows[k-1]] {
		place := 0
		for i := k; i < len(g.rows); i++ {
			if rows[place] != g.rows[i] {
				skipped, _ := slices.BinarySearch(rows[place:], g.rows[i])
				place += skipped
			}
			places[i] = place
			place++
		}
	}
	return s.start[column] - places[k]
}
