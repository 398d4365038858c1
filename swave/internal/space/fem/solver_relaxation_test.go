package fem

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

func TestRelaxationAgreesWithCholesky(t *testing.T) {
	m := grid(t, 12, 11, 10)
	original := make([]int32, len(m.Points))
	for node := range original {
		original[node] = int32(node % (13 * 12 * 10))
	}
	free := make([]bool, len(m.Points))
	random := rand.New(rand.NewPCG(5, 6))
	for name, options := range map[string]Options{
		"fixed":    {Unknowns: NewUnknowns(m.Boundary, nil)},
		"free":     {Unknowns: NewUnknowns(free, nil)},
		"periodic": {Unknowns: NewUnknowns(free, original)},
		"lumped":   {Unknowns: NewUnknowns(leftSide(m), nil), Lumped: true},
	} {
		s := NewSpaceWith(m, options, layered)
		for _, c := range []float64{0, 1e-5, 1e-3, 4e-3} {
			if s.NewRelaxation(s.Plain.entries(Combination{Stiffness: c}), s.Unknowns.Nodes) == nil {
				t.Fatalf("%s, c = %g: relaxation declines", name, c)
			}
			direct := s.Plain.factorCholesky(Combination{Stiffness: c})(nil)
			iterative := s.Plain.prepareIteration(Combination{Stiffness: c})(nil)
			for _, size := range []float64{1e-200, 1, 1e200} {
				load := lanes.Spread(s.Weights)
				for i := range load {
					load[i][1] *= random.NormFloat64()
					load[i][nanLane] = math.NaN()
				}
				field := lanes.Field(load)
				scale := lanes.NewCall(lanes.Mul, field, field, lanes.Constant(size))
				scale.Run(0, len(load))
				want := make([]lanes.Row, len(load))
				got := make([]lanes.Row, len(load))
				direct.SolveLoad(want, load)
				iterative.SolveLoad(got, load)
				for lane := range 2 {
					exact := lanes.Lane(want, lane)
					distance := floats.Distance(lanes.Lane(got, lane), exact, math.Inf(1))
					if relative := distance / floats.Norm(exact, math.Inf(1)); !(relative < 2e-13) {
						t.Errorf("%s, c = %g, size %g: error %g", name, c, size, relative)
					}
				}
				s.Plain.prepareIteration(Combination{Stiffness: c})(nil).SolveLoad(want, load)
				if !slices.Equal(lanes.Lane(got, 1), lanes.Lane(want, 1)) {
					t.Errorf("%s, c = %g: the bits depend on earlier solves", name, c)
				}
			}
		}
	}
}
