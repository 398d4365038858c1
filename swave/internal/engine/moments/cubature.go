package moments

import "math"

// point is a node of a rule for means over independent standard normals.
type point struct {
	weight  float64
	normals []float64
}

// cubature is exact for the product of two polynomials in n normals, each of that degree.
// The degree is at most 2.
func cubature(n, degree int) []point {
	if degree <= 1 {
		return simplexRule(n)
	}
	return stroudRule(n)
}

// simplexRule has the corners of a regular simplex, from Helmert's matrix.
func simplexRule(n int) (rule []point) {
	corners := float64(n + 1)
	for corner := range n + 1 {
		normals := make([]float64, n)
		for j := max(1, corner); j <= n; j++ {
			normals[j-1] = math.Sqrt(corners / float64(j*(j+1)))
		}
		if corner > 0 {
			normals[corner-1] *= -float64(corner)
		}
		rule = append(rule, point{1 / corners, normals})
	}
	return rule
}

// stroudRule has degree 5. Its points are the origin, and others on the axes and the diagonals.
func stroudRule(n int) []point {
	size := float64(n)
	axisWeight := (4 - size) / (2 * (size + 2) * (size + 2))
	diagonalWeight := 1 / ((size + 2) * (size + 2))
	rule := []point{{2 / (size + 2), make([]float64, n)}}
	for i := range n {
		for _, sign := range []float64{1, -1} {
			onAxis := make([]float64, n)
			onAxis[i] = sign * math.Sqrt(size+2)
			rule = append(rule, point{axisWeight, onAxis})
			for j := range i {
				for _, otherSign := range []float64{1, -1} {
					onDiagonal := make([]float64, n)
					onDiagonal[i] = sign * math.Sqrt(size/2+1)
					onDiagonal[j] = otherSign * math.Sqrt(size/2+1)
					rule = append(rule, point{diagonalWeight, onDiagonal})
				}
			}
		}
	}
	return rule
}
