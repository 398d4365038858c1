package problem_test

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestRandomMediumAgreesWithFixedOnes(t *testing.T) {
	for _, sample := range []int{0, 19} {
		settings := swave.Settings{Step: 0.125, Sample: sample}
		drawn := func(name string) float64 {
			problem := RandomMembrane()
			problem.U0 = Expr(name)
			return slices.Max(Must(swave.RunScheme(problem, swave.Euler{}, settings)).U[0])
		}
		fixed := RandomMembrane()
		fixed.Random = nil
		fixed.Parameters = map[string]float64{"b": drawn("b"), "c": drawn("c")}
		want := Must(swave.RunScheme(fixed, swave.Corrected{}, settings)).Total[8]
		got := Must(swave.RunScheme(RandomMembrane(), swave.Corrected{}, settings)).Total[8]
		Near(t, "the energy", got, want, 1e-10*want)
	}
}

func TestFieldsHoldTheMomentsOfRandomData(t *testing.T) {
	problem := Small("0")
	problem.U0 = Expr("a*sin(pi*x)")
	problem.V0 = Expr("b*sin(pi*x)")
	problem.Random = Laws{"a": swave.Uniform(1, 4), "b": swave.Normal(-1, 2)}
	settings := swave.Settings{Step: 0.5, Samples: 8000, Fields: true, Probes: [][]float64{{0.5}}}
	e := Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	u := e.Fields.U[0]
	v := e.Fields.V[0]
	Near(t, "the mean of u", u.Mean[4], 2.5, 2*u.Margin[4])
	Near(t, "the mean of v", v.Mean[4], -1, 2*v.Margin[4])
	Near(t, "the variance of u", u.Variance[4], 0.75, 0.03)
	Near(t, "the variance of v", v.Variance[4], 4, 0.25)
	Near(t, "the probe", e.Probes[0].Variance[2], e.Fields.U[2].Variance[4], 1e-12)
}
