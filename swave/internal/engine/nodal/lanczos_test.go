package nodal_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// With free ends A is singular, so Lanczos' method works with A plus a shift. The mesh is too large
// for a dense basis, and its eigenfunctions are the interpolants of cos(jπx/L).
func TestLanczosFindsTheFrequenciesOfAFreeString(t *testing.T) {
	const cells, length, speed = 3000, 5.0, 2.0
	problem := Forced(swave.Interval(cells).Scaled(length), swave.WhiteNoise())
	problem.A = Expr("4")
	problem.Boundary.Free = true
	got := Must(swave.SampleNoise(problem, swave.Settings{Step: 1})).Frequencies
	if len(got) < 16 || len(got) > cells/2 {
		t.Fatalf("got %d frequencies, want only the lowest", len(got))
	}
	for j, omega := range got {
		cos := math.Cos(float64(j) * math.Pi / cells)
		want := speed * cells / length * math.Sqrt(6*(1-cos)/(2+cos))
		Near(t, j, omega, want, 1e-6*want)
	}
}
