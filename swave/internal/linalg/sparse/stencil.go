package sparse

import "slices"

// stencil is the rows whose columns lie at the same distances from the diagonal, as inside a grid.
// They need no indices.
type stencil struct {
	distances []int
	// runs holds the first node and the end of each run of such rows.
	runs [][2]int
	// rows lists them, and others the remaining ones.
	rows, others []int32
}

// farthestNeighbour keeps a distance in bytes within 32 bits.
const farthestNeighbour = 1 << 23

func (p *Pattern) hasDistances(row int32, distances []int) bool {
	return slices.EqualFunc(p.Row(int(row)), distances, func(column int32, distance int) bool {
		return int(column-row) == distance
	})
}

// commonDistances returns those of the majority of the rows, if there is one (Boyer and Moore).
func (p *Pattern) commonDistances(rows []int32) (distances []int) {
	lead := 0
	for _, row := range rows {
		if lead == 0 {
			distances = distances[:0]
			for _, column := range p.Row(int(row)) {
				distances = append(distances, int(column-row))
			}
		}
		if p.hasDistances(row, distances) {
			lead++
		} else {
			lead--
		}
	}
	return distances
}

// findStencil returns nil unless most of the rows share one.
func (p *Pattern) findStencil(rows []int32) *stencil {
	s := &stencil{distances: p.commonDistances(rows)}
	for _, row := range rows {
		if !p.hasDistances(row, s.distances) {
			s.others = append(s.others, row)
			continue
		}
		s.rows = append(s.rows, row)
		if last := len(s.runs) - 1; last >= 0 && s.runs[last][1] == int(row) {
			s.runs[last][1]++
		} else {
			s.runs = append(s.runs, [2]int{int(row), int(row) + 1})
		}
	}
	if 2*len(s.others) >= len(rows) ||
		max(-slices.Min(s.distances), slices.Max(s.distances)) > farthestNeighbour {
		return nil
	}
	return s
}

// diagonal is one of a stencil's entries in A or in B.
type diagonal struct{ matrix, entry int }

// weights lists the diagonals of A and −B that are not zero. The table has their values for each
// node up to the last of the stencil, or only once if they are the same throughout.
func (s *stencil) weights(p *Pattern, matrices ...[]float64) (used []diagonal, table []float64) {
	first := s.rows[0]
	isUniform := true
	for matrix, values := range matrices {
		for entry := range s.distances {
			isZero := true
			for _, row := range s.rows {
				value := values[p.Start[row]+entry]
				isZero = isZero && value == 0
				isUniform = isUniform && value == values[p.Start[first]+entry]
			}
			if !isZero {
				used = append(used, diagonal{matrix, entry})
			}
		}
	}
	fill := func(to []float64, row int32) {
		for j, d := range used {
			to[j] = matrices[d.matrix][p.Start[row]+d.entry] * [2]float64{1, -1}[d.matrix]
		}
	}
	if isUniform {
		table = make([]float64, len(used))
		fill(table, first)
		return used, table
	}
	table = make([]float64, s.runs[len(s.runs)-1][1]*len(used))
	for _, row := range s.rows {
		fill(table[int(row)*len(used):], row)
	}
	return used, table
}
