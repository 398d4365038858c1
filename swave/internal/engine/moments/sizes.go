package moments

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// sizes holds the largest entry, or NaN, of each block of the moments of u, v and the number 1.
// The blocks have different units, so no size serves for all.
type sizes [3][3]float64

func (m *matrix) sizes(nodes int) (largest sizes) {
	for b := range m.columns / lanes.Width {
		block := m.block(b)
		parts := [][]lanes.Row{block[:nodes], block[nodes : 2*nodes], block[2*nodes:]}
		for part, rows := range parts {
			var inColumn lanes.Row
			for i := range rows {
				for lane, x := range &rows[i] {
					size := math.Abs(x)
					if size > inColumn[lane] || math.IsNaN(size) {
						inColumn[lane] = size
					}
				}
			}
			for lane, size := range inColumn {
				at := &largest[part][min((b*lanes.Width+lane)/nodes, 2)]
				*at = max(*at, size)
			}
		}
	}
	return largest
}

func (s sizes) union(t sizes) sizes {
	for i := range s {
		for j := range s {
			s[i][j] = max(s[i][j], t[i][j])
		}
	}
	return s
}

// within reports whether each block is at most factor times what Cauchy and Schwarz allow
// in scale.
func (s sizes) within(factor float64, scale sizes) bool {
	for i := range s {
		for j := range s {
			if !(s[i][j] <= factor*math.Sqrt(scale[i][i])*math.Sqrt(scale[j][j])) {
				return false
			}
		}
	}
	return true
}
