package moments

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/problem/problemtest"
	"github.com/stochwave/stochwave/swave/internal/system"
)

func expect(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-12*max(1, math.Abs(want))) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func goOn() error { return nil }

func TestCubatureHasTheMomentsOfNormals(t *testing.T) {
	for _, c := range []struct {
		degree int
		powers [3]float64
		want   float64
	}{
		{1, [3]float64{}, 1},
		{1, [3]float64{1}, 0},
		{1, [3]float64{0, 0, 2}, 1},
		{1, [3]float64{1, 1}, 0},
		{2, [3]float64{2}, 1},
		{2, [3]float64{0, 4}, 3},
		{2, [3]float64{2, 0, 2}, 1},
		{2, [3]float64{3, 1}, 0},
		{3, [3]float64{}, 1},
		{3, [3]float64{6}, 15},
		{3, [3]float64{0, 4, 2}, 3},
		{3, [3]float64{2, 2, 2}, 1},
		{3, [3]float64{3, 3, 1}, 0},
	} {
		mean := 0.0
		for _, p := range cubature(3, c.degree) {
			value := p.weight
			for i, x := range p.normals {
				value *= math.Pow(x, c.powers[i])
			}
			mean += value
		}
		expect(t, "a moment", mean, c.want)
	}
}

func TestEquationMeetsTheForcedOscillator(t *testing.T) {
	omega := math.Sqrt(12)
	variance := 9.0 / 12 * (0.5 - math.Sin(2*omega)/(4*omega))
	want := (math.Pow(math.Cos(omega), 2) + variance) / 3
	// In both, σ times the mode is 3.
	for name, m := range map[string]*system.System{
		"a table": problemtest.Oscillator(t, "0", "3"),
		"a solve": problemtest.WithSolvedNoise(problemtest.Oscillator(t, "0", "1")),
	} {
		norms, err := OfEquation(m, []float64{0, 1}, func(float64) error { return nil })
		if err != nil {
			t.Fatal(err)
		}
		expect(t, "E‖u‖² with noise by "+name, norms[1][0], want)
	}
}

// geometric is uⁿ⁺¹ = uⁿ (1 + ΔW), whose moments are powers.
func geometric(t *testing.T, steps int) *stepping.Plan {
	m := problemtest.Oscillator(t, "0", "u")
	plan, err := stepping.NewPlan(m, func(s *stepping.Trace) {
		s.Next(m.Graph.Add(m.U, m.Graph.Mul(m.U, s.Noise(0, brownian.Plain))), m.V)
	}, steps)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestSchemeAndProductsMeetGeometricMotion(t *testing.T) {
	norms, err := OfScheme(geometric(t, 8), Options{}, goOn)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "E‖u‖²", norms[8][0], math.Pow(1+1.0/8, 8)/3)
	products, err := Products(geometric(t, 8), geometric(t, 2), Options{}, goOn)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "E(∇u, ∇u′)", products[2][1], 4*(1+1.0/2)*(1+1.0/2))
}
