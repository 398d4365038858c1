package fem

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func uniform(int) Tensor { return Isotropic(1) }

// stretched returns a graded grid whose sides have a length.
func stretched(t testing.TB, length float64, cells ...int) *mesh.Mesh {
	t.Helper()
	m, err := mesh.Grid(cells...)
	if err != nil {
		t.Fatal(err)
	}
	for i, p := range m.Points {
		for axis, x := range p {
			m.Points[i][axis] = length * x * (1 + 3*x) / 4
		}
	}
	return m
}

// fastVariance is what Variance does on large meshes.
func fastVariance(s *Space, shift, smoothness float64) []float64 {
	if smoothness == 0 {
		return s.LocalInverseDiagonal(s.Mass, s.Unknowns.Nodes, varianceTolerance)
	}
	return s.Power(shift, smoothness/2).varianceByPoles()
}

func checkVariance(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	worst := 0.0
	for node := range want {
		if got[node] != want[node] {
			worst = max(worst, math.Abs(got[node]/want[node]-1))
		}
	}
	if !(worst <= tolerance && slices.Max(want) > 0) {
		t.Errorf("%s: the variance is off by %.1e", what, worst)
	}
}

func TestVarianceIsTheSumOverEigenfunctions(t *testing.T) {
	square := stretched(t, 1, 12, 14)
	free := NewSpaceWith(square, Options{Unknowns: NewUnknowns(leftSide(square), nil)}, layered)
	free.Unknowns = NewUnknowns(make([]bool, free.Nodes()), nil)
	cases := map[string]struct {
		*Space
		shift, highest float64
	}{
		"interval":   {NewSpace(stretched(t, 1, 150), layered), 0, 100},
		"tiny":       {NewSpace(stretched(t, 1e-9, 9, 9), layered), 1e18, 7},
		"huge":       {NewSpace(stretched(t, 1e9, 9, 9), layered), 0, 7},
		"square":     {NewSpace(square, layered), 0, 100},
		"short":      {NewSpace(square, uniform), 1e6, 30},
		"cube":       {NewSpace(stretched(t, 1, 6, 7, 6), layered), 4, 100},
		"free edges": {free, 0.5, 100},
	}
	for name, c := range cases {
		spectrum, err := c.Plain.Spectrum()
		if err != nil {
			t.Fatal(err)
		}
		for _, smoothness := range []float64{0, 0.3, 1, 1.5, 2, 2.7, 4, 7, 30, 100} {
			if smoothness > c.highest {
				break
			}
			want := make([]float64, c.Nodes())
			for at, phi := range spectrum.Synthesis {
				omega := spectrum.Frequencies[at%c.Unknowns.Count()]
				want[at/c.Unknowns.Count()] += phi * phi * math.Pow(c.shift+omega*omega, -smoothness)
			}
			got := fastVariance(c.Space, c.shift, smoothness)
			checkVariance(t, fmt.Sprint(name, " ", smoothness), got, want, 1e-6)
		}
	}
}

func TestVarianceAgreesWithProbing(t *testing.T) {
	disc, err := mesh.Disc(16)
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range []*mesh.Mesh{disc, stretched(t, 1, 900), stretched(t, 1, 10, 10, 10)} {
		s := NewSpace(m, layered)
		for _, smoothness := range []float64{0, 0.5, 1.5, 2, 6} {
			p := s.Power(1, smoothness/2)
			what := fmt.Sprint(m.Dim, "D ", smoothness)
			checkVariance(t, what, p.Variance(), p.varianceByProbing(), 1.5e-6)
		}
	}
}

// On a fine interval M is almost lost beside K, and the variance at the ends is very small.
func TestVarianceOnAFineIntervalIsThatOfTheBridge(t *testing.T) {
	s := NewSpace(stretched(t, 1, 100_000), uniform)
	exact := map[float64]func(bridge float64) float64{
		1: func(b float64) float64 { return b },
		2: func(b float64) float64 { return b * b / 3 },
		4: func(b float64) float64 { return b * b * (2 + 4*b + 3*b*b) / 945 },
	}
	for smoothness, variance := range exact {
		var want []float64
		for _, p := range s.Mesh.Points {
			want = append(want, variance(p[0]*(1-p[0])))
		}
		checkVariance(t, fmt.Sprint(smoothness), s.Power(0, smoothness/2).Variance(), want, 1e-6)
	}
}

func BenchmarkVariance(b *testing.B) {
	for _, cells := range [][]int{{100_000}, {256, 256}, {24, 24, 24}} {
		for _, smoothness := range []float64{0, 0.5, 1.5, 2, 3.5, 50} {
			b.Run(fmt.Sprintf("%dD/s=%v", len(cells), smoothness), func(b *testing.B) {
				s := NewSpace(stretched(b, 1, cells...), uniform)
				for b.Loop() {
					s.Power(0, smoothness/2).Variance()
				}
			})
		}
	}
}
