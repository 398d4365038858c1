package swave_test

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func randomMembrane() swave.Problem {
	return swave.Problem{
		Mesh:    swave.LShape(4).Refined(1),
		T:       1,
		U0:      expr("b*sin(2*pi*x)*sin(2*pi*y)"),
		Sigma:   expr("u"),
		Noise:   swave.Covariance(expr("exp(-r^2)"), 0.9),
		AMatrix: [][]swave.Function{{expr("c + x"), expr("c/4")}, {expr("c/4"), expr("1")}},
		Random:  laws{"c": swave.Uniform(1, 2), "b": swave.Normal(1, 0.1)},
	}
}

func TestRandomMediumAgreesWithFixedOnes(t *testing.T) {
	for _, sample := range []int{0, 19} {
		settings := swave.Settings{Step: 0.125, Sample: sample}
		drawn := func(name string) float64 {
			problem := randomMembrane()
			problem.U0 = expr(name)
			return slices.Max(must(swave.RunScheme(problem, swave.Euler{}, settings)).U[0])
		}
		fixed := randomMembrane()
		fixed.Random = nil
		fixed.Parameters = map[string]float64{"b": drawn("b"), "c": drawn("c")}
		want := must(swave.RunScheme(fixed, swave.Corrected{}, settings)).Total[8]
		got := must(swave.RunScheme(randomMembrane(), swave.Corrected{}, settings)).Total[8]
		near(t, "the energy", got, want, 1e-10*want)
	}
}

func TestFieldsHoldTheMomentsOfRandomData(t *testing.T) {
	problem := small("0")
	problem.U0 = expr("a*sin(pi*x)")
	problem.V0 = expr("b*sin(pi*x)")
	problem.Random = laws{"a": swave.Uniform(1, 4), "b": swave.Normal(-1, 2)}
	settings := swave.Settings{Step: 0.5, Samples: 8000, Fields: true, Probes: [][]float64{{0.5}}}
	e := must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	u := e.Fields.U[0]
	v := e.Fields.V[0]
	near(t, "the mean of u", u.Mean[4], 2.5, 2*u.Margin[4])
	near(t, "the mean of v", v.Mean[4], -1, 2*v.Margin[4])
	near(t, "the variance of u", u.Variance[4], 0.75, 0.03)
	near(t, "the variance of v", v.Variance[4], 4, 0.25)
	near(t, "the probe", e.Probes[0].Variance[2], e.Fields.U[2].Variance[4], 1e-12)
}
