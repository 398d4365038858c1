package fem

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

func TestAMaterialChangesTheEquationAndNotTheNorm(t *testing.T) {
	for _, cells := range [][]int{{9}, {5, 4}} {
		for _, lumped := range []bool{false, true} {
			m := grid(t, cells...)
			s := NewSpaceWith(m, Options{NewUnknowns(m.Boundary, nil), lumped}, layered)
			everywhere := func(x float64) []float64 { return slices.Repeat([]float64{x}, len(m.Cells)) }
			o := s.Operators(Material{Density: everywhere(4), Damping: everywhere(12)})
			if ratio := o.HighestFrequency() / s.Plain.HighestFrequency(); math.Abs(ratio-0.5) > 1e-12 {
				t.Errorf("a density of 4 scales the frequencies by %v", ratio)
			}

			f := s.Unknowns.Expand(floats.Span(make([]float64, s.Unknowns.Count()), 1, 2))
			medium := s.NewMedium()
			var norm, kinetic, loss lanes.Row
			medium.SquaredNorm(&norm, lanes.Spread(f))
			medium.Square(&kinetic, o.Kinetic, lanes.Spread(f))
			medium.Square(&loss, o.Dissipation, lanes.Spread(f))
			if got := []float64{kinetic[0] / norm[0], loss[0] / norm[0]}; !floats.EqualApprox(got, []float64{4, 12}, 1e-12) {
				t.Errorf("the forms are %v times the norm", got)
			}

			// B is 3M, so (M + B)⁻¹L is a quarter.
			w := lanes.NewField(len(f))
			o.Factor(Combination{Damping: 1})(medium).Solve(w, lanes.Spread(f), lanes.Zeros(len(f)))
			if floats.Scale(0.25, f); !floats.EqualApprox(lanes.Lane(w, 0), f, 1e-12) {
				t.Errorf("on %v, the solve gives %v for %v", cells, lanes.Lane(w, 0), f)
			}
		}
	}
}
