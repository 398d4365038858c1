package stepping_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// Crank–Nicolson takes no derivative, and sees the same paths.
func TestAnUnboundedDerivativeLeavesTheEnergyRight(t *testing.T) {
	for _, sigma := range []string{
		"sqrt(abs(u))", "abs(u)^0.3", "sign(u)*abs(u)^(1/3)", "sqrt(max(u,0))", "abs(v)^0.3",
		"sqrt(abs(sin(u)))", "sqrt(abs(v+1))", "abs(t-0.5000000000001)^0.3",
	} {
		problem := swave.Problem{
			Mesh: swave.Interval(32), T: 1, Sigma: swave.Expr(sigma), Noise: swave.SineModes(3),
			U0: swave.Expr("sin(2*pi*x)"), V0: swave.Expr("sin(3*pi*x)"),
		}
		energy := func(scheme swave.Scheme) float64 {
			settings := swave.Settings{Step: 1.0 / 512, Samples: 32, Every: 512, NoCache: true}
			trace, err := swave.EnergyTrace(problem, scheme, settings)
			if err != nil {
				t.Fatal(err)
			}
			return trace.Total[1]
		}
		want := energy(swave.CrankNicolson{})
		for _, scheme := range []swave.Scheme{
			swave.Corrected{}, swave.Taylor{}, swave.Milstein{}, swave.Paper{Alpha: 1},
		} {
			if got := energy(scheme); math.Abs(got-want) > 0.01*want {
				t.Errorf("σ = %s with %T has the energy %v, want %v", sigma, scheme, got, want)
			}
		}
	}
}
