package moments

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/combin"
)

// point is a node of a rule for means over independent standard normals.
type point struct {
	weight  float64
	normals []float64
}

// cubature is exact for the product of two polynomials in n normals, each of that degree.
// The degree is at most 3.
func cubature(n, degree int) []point {
	switch degree {
	case 0, 1:
		return simplexRule(n)
	case 2:
		return stroudRule(n)
	}
	return smolyakRule(n, degree)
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

// stroudRule has degree 5. Its points are the origin, ±√(n + 2) on each axis, and ±√(n/2 + 1) on
// each pair of axes.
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

// smolyakRule has degree 2·level + 1. It combines the products of Gauss–Hermite rules that have
// up to level points more than one in all.
func smolyakRule(n, level int) (rule []point) {
	var extend func(p point, left int)
	extend = func(p point, left int) {
		if len(p.normals) == n {
			if left < n {
				p.weight *= math.Pow(-1, float64(left)) * float64(combin.Binomial(n-1, left))
				rule = append(rule, p)
			}
			return
		}
		for extra := range left + 1 {
			places := make([]float64, extra+1)
			weights := make([]float64, extra+1)
			quad.Hermite{}.FixedLocations(places, weights, math.Inf(-1), math.Inf(1))
			for i, x := range places {
				normals := append(slices.Clip(p.normals), math.Sqrt2*x)
				extend(point{p.weight * weights[i] / math.SqrtPi, normals}, left-extra)
			}
		}
	}
	extend(point{weight: 1}, level)
	return rule
}
