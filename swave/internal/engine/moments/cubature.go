package moments

import "math"

// point is a node of a rule for means over independent standard normals.
type point struct {
	weight  float64
	normals []float64
}

// cubature is exact for the product of two polynomials of that degree, which is at most 2, in n normals.
func cubature(n, degree int) (rule []point) {
	add := func(weight float64) []float64 {
		rule = append(rule, point{weight, make([]float64, n)})
		return rule[len(rule)-1].normals
	}
	size := float64(n)
	if degree <= 1 {
		// The corners of a regular simplex, from Helmert's matrix.
		for corner := range n + 1 {
			normals := add(1 / (size + 1))
			for j := max(1, corner); j <= n; j++ {
				if normals[j-1] = math.Sqrt((size + 1) / float64(j*(j+1))); j == corner {
					normals[j-1] *= -float64(j)
				}
			}
		}
		return rule
	}
	// Stroud's rule of degree 5.
	add(2 / (size + 2))
	for i := range n {
		for _, sign := range []float64{1, -1} {
			add((4 - size) / (2 * (size + 2) * (size + 2)))[i] = sign * math.Sqrt(size+2)
			for j := range i {
				for _, other := range []float64{1, -1} {
					normals := add(1 / ((size + 2) * (size + 2)))
					normals[i], normals[j] = sign*math.Sqrt(size/2+1), other*math.Sqrt(size/2+1)
				}
			}
		}
	}
	return rule
}
