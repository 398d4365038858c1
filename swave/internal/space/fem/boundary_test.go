package fem

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// endsOf lists the ways to hold the ends of a line of n nodes.
func endsOf(n int) map[string]*Unknowns {
	held := func(node int) []bool {
		fixed := make([]bool, n)
		fixed[node] = true
		return fixed
	}
	ring := make([]int32, n)
	for node := range n - 1 {
		ring[node] = int32(node)
	}
	return map[string]*Unknowns{
		"free": NewUnknowns(make([]bool, n), nil), "ring": NewUnknowns(make([]bool, n), ring),
		"left": NewUnknowns(held(0), nil), "right": NewUnknowns(held(n-1), nil),
	}
}

// The right-hand sides differ between a ring's two ends, where only the first may count.
func TestLinesWithAnyEndsSolveTheirEquations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(n int) (values []float64) {
		for range n {
			values = append(values, random.NormFloat64())
		}
		return values
	}
	for _, cells := range []int{2, 4, 5, 90} {
		for name, unknowns := range endsOf(cells + 1) {
			for i, c := range []float64{0, 0, 1e-4, 1e-4, 3, 3} {
				s := NewSpaceWith(grid(t, cells), Options{unknowns, i%2 == 1}, layered)
				f, g := draw(cells+1), draw(cells+1)
				mass, elastic := s.Multiply(s.Mass, f), s.Multiply(s.Stiffness, g)
				load := make([]float64, len(f))
				for node := range load {
					load[node] = mass[node] - elastic[node]
				}
				solver := s.Plain.Factor(Combination{Stiffness: c})(s.NewMedium())
				x := make([]lanes.Row, cells+1)
				what := fmt.Sprint(cells, " cells, ", name, ", case ", i)
				solver.Solve(x, lanes.Spread(f), lanes.Spread(g))
				checkLine(t, what, s, c, lanes.Lane(x, 9), load)
				solver.SolveLoad(x, lanes.Spread(load))
				checkLine(t, what+", by its load", s, c, lanes.Lane(x, 9), load)
			}
		}
	}
}

func checkLine(t *testing.T, what string, s *Space, c float64, x, load []float64) {
	t.Helper()
	product := s.Multiply(s.Plain.entries(Combination{Stiffness: c}), x)
	for node := range x {
		original := s.Unknowns.Original(int32(node))
		got, want := product[original], load[original]
		if s.Unknowns.IsFixed(node) {
			got, want = x[node], 0
		}
		if !(math.Abs(got-want) < 1e-8) || math.Abs(x[node]-x[original]) > 1e-12*math.Abs(x[node]) {
			t.Fatalf("%s: node %d has %v for %v, and x = %v", what, node, got, want, x[node])
		}
	}
}

func TestRoughNoiseHasItsCovarianceWithAnyEndsAndMass(t *testing.T) {
	for name, unknowns := range endsOf(9) {
		for _, lumped := range []bool{false, true} {
			s := NewSpaceWith(grid(t, 8), Options{unknowns, lumped}, layered)
			white := s.WhiteLoad()
			for _, smoothness := range []float64{0, 1.5} {
				power := s.Power(4, smoothness/2)
				apply := power.NewApply(s.NewMedium())
				load := make([]lanes.Row, s.Nodes())
				got := covarianceOf(s, white.Normals, func(dst, normals []lanes.Row) {
					white.Set(load, normals)
					apply(dst, load)
				})
				compareCovariance(t, fmt.Sprint(name, lumped), s, got, 4, smoothness)
				if q := power.Variance()[8]; math.Abs(q-got[80]) > 1e-6*q {
					t.Errorf("%s: the variance at the end is %v, want %v", name, q, got[80])
				}
			}
		}
	}
}
