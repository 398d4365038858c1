package noise

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// rulePoint has barycentric coordinates. The weights of a rule add up to 1.
type rulePoint struct {
	weight float64
	shares [4]float64
}

func (p *rulePoint) in(corners []mesh.Point) (point mesh.Point) {
	for i, corner := range corners {
		point = point.Plus(p.shares[i], corner)
	}
	return point
}

// simplexRule is the conical product of Gauss rules: Duffy's map collapses a cube to the simplex.
func simplexRule(dim, order int) []rulePoint {
	places, weights := gaussRule(order)
	rule := []rulePoint{{1, [4]float64{1}}}
	for corner := 1; corner <= dim; corner++ {
		var cone []rulePoint
		for _, base := range rule {
			for i, s := range places {
				p := base
				floats.Scale(s, p.shares[:])
				p.shares[corner] = 1 - s
				p.weight *= weights[i] * float64(corner) * math.Pow(s, float64(corner-1))
				cone = append(cone, p)
			}
		}
		rule = cone
	}
	return rule
}

// gaussRule returns the Gauss–Legendre rule on (0, 1).
func gaussRule(count int) (places, weights []float64) {
	places = make([]float64, count)
	weights = make([]float64, count)
	quad.Legendre{}.FixedLocations(places, weights, 0, 1)
	return places, weights
}
