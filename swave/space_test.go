package swave_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestNormsOfAnEigenfunctionArePowersOfItsFrequency(t *testing.T) {
	space := Must(swave.NewSpace(Small("0")))
	zero := make([]float64, 9)
	f := space.At(Expr("sin(3*pi*x)"), zero, zero, 0)
	cos := math.Cos(3 * math.Pi / 8)
	omega := math.Sqrt(6 * 64 * (1 - cos) / (2 + cos))
	for m := range 6 {
		want := math.Pow(omega, float64(m)) * math.Sqrt((2+cos)/6)
		Near(t, m, space.Norm(m, f), want, 1e-12*want)
	}
}
