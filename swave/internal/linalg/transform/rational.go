package transform

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	lapackgo "gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mathext"
)

// maxFractions serves an interval whose ends are 10¹⁶ apart.
const maxFractions = 48

// Fraction is Weight/(λ + Shift). Both are positive.
type Fraction struct{ Weight, Shift float64 }

// InversePower returns few fractions whose sum is λ^−p from low to high, within a relative
// tolerance. It needs 0 < p < 1 and 0 < low ≤ high, and returns nil if it finds none.
//
// λ^−p = sin(πp)/π · ∫ t^−p/(λ + t) dt, over all shifts t > 0. A Gauss rule for that integral
// interpolates at twice as many points as it has terms, and with Zolotarev's points it is near the
// best rational approximation.
func InversePower(p, low, high, tolerance float64) []Fraction {
	centre := math.Sqrt(low) * math.Sqrt(high)
	reach := max(2, high/centre)
	for count := 1; count <= maxFractions; count++ {
		fractions := gaussFractions(p, zolotarevPoints(reach, 2*count))
		if relativeError(fractions, p, reach) <= tolerance {
			for i := range fractions {
				fractions[i].Weight *= math.Pow(centre, 1-p)
				fractions[i].Shift *= centre
			}
			return fractions
		}
	}
	return nil
}

// zolotarevPoints spreads points from 1/reach to reach, evenly in an elliptic integral.
func zolotarevPoints(reach float64, count int) (points []float64) {
	modulus := (reach - 1) / (reach + 1)
	m := modulus * modulus
	for j := range count {
		goal := mathext.CompleteK(m) * (float64(2*j+1)/float64(count) - 1)
		below, above := -math.Pi/2, math.Pi/2
		for range 50 {
			if middle := (below + above) / 2; mathext.EllipticF(middle, m) < goal {
				below = middle
			} else {
				above = middle
			}
		}
		z := modulus * math.Sin(below)
		points = append(points, (1+z)/(1-z))
	}
	return points
}

// gaussFractions interpolates λ^−p at the points. In y = (t − 1)/(t + 1), the shifts t are the
// Gauss nodes of the integral's measure divided by Π (t + point)/(t + 1).
func gaussFractions(p float64, points []float64) []Fraction {
	places, masses := shiftMeasure(p)
	for i, y := range places {
		masses[i] /= damping(y, points)
	}
	nodes, weights := gaussRule(places, masses, len(points)/2)
	fractions := make([]Fraction, len(nodes))
	for i, y := range nodes {
		weight := weights[i] * damping(y, points)
		y = min(y, 1-0x1p-53)
		fractions[i] = Fraction{2 * weight / (1 - y), max(0, 1+y) / (1 - y)}
	}
	return fractions
}

func damping(y float64, points []float64) float64 {
	product := 1.0
	for _, point := range points {
		product *= (1 + y + point*(1-y)) / (1 + point)
	}
	return product
}

// shiftMeasure is sin(πp)/π · t^−p/(1 + t) dt as masses at y, by the trapezoidal rule in log t.
// The two tails of that rule are geometric series, which sit at y = ∓1.
func shiftMeasure(p float64) (places, masses []float64) {
	const (
		spacing = 0.125
		half    = 320
	)
	scale := spacing * math.Sin(math.Pi*min(p, 1-p)) / math.Pi
	for i := -half; i <= half; i++ {
		log := spacing * float64(i)
		places = append(places, math.Tanh(log/2))
		masses = append(masses, scale*math.Exp((1-p)*log)/(1+math.Exp(log)))
	}
	masses[0] /= -math.Expm1(-(1 - p) * spacing)
	masses[2*half] /= -math.Expm1(-p * spacing)
	return places, masses
}

// gaussRule finds the rule of a discrete measure. The nodes are the eigenvalues of Lanczos' matrix,
// as in Golub and Welsch, "Calculation of Gauss quadrature rules" (1969). The weights are 1/Σ
// pₖ(node)² for the orthonormal polynomials pₖ, which keeps the digits of small ones.
func gaussRule(places, masses []float64, count int) (nodes, weights []float64) {
	var basis [][]float64
	var diagonal, norms []float64
	q := make([]float64, len(masses))
	for i, mass := range masses {
		q[i] = math.Sqrt(mass)
	}
	for range count {
		norm := floats.Norm(q, 2)
		floats.Scale(1/norm, q)
		norms = append(norms, norm)
		basis = append(basis, q)
		next := floats.MulTo(make([]float64, len(q)), q, places)
		diagonal = append(diagonal, floats.Dot(q, next))
		for range 2 {
			for _, earlier := range basis {
				floats.AddScaled(next, -floats.Dot(earlier, next), earlier)
			}
		}
		q = next
	}
	nodes = slices.Clone(diagonal)
	lapackgo.Implementation{}.Dsterf(count, nodes, slices.Clone(norms[1:]))
	for _, y := range nodes {
		before := 0.0
		value := 1 / norms[0]
		squares := value * value
		for k := 1; k < count; k++ {
			before, value = value, ((y-diagonal[k-1])*value-norms[k-1]*before)/norms[k]
			squares += value * value
		}
		weights = append(weights, 1/squares)
	}
	return nodes, weights
}

func relativeError(fractions []Fraction, p, reach float64) (largest float64) {
	const trials = 2000
	for i := range trials + 1 {
		// The error swings fastest at the ends.
		lambda := math.Pow(reach, math.Cos(math.Pi*float64(i)/trials))
		sum := 0.0
		for _, f := range fractions {
			sum += f.Weight / (lambda + f.Shift)
		}
		largest = max(largest, math.Abs(sum*math.Pow(lambda, p)-1))
	}
	return largest
}
