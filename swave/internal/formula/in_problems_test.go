package formula_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func pathOf(problem swave.Problem) (*swave.Path, error) {
	return swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.125})
}

func TestInitialDataHaveTheValuesOfTheirFormulas(t *testing.T) {
	for text, want := range map[string]func(x float64) float64{
		"2|x-0.5|-1":         func(x float64) float64 { return 2*math.Abs(x-0.5) - 1 },
		"x|x|-x":             func(x float64) float64 { return x*x - x },
		"x/T":                func(x float64) float64 { return x / 2 },
		"sin^2(x)":           func(x float64) float64 { return 0.5 - math.Cos(2*x)/2 },
		"cos.(x)":            math.Cos,
		"max(x, 1-x, 0.7)":   func(x float64) float64 { return max(x, 1-x, 0.7) },
		"heaviside(x-0.5)":   func(x float64) float64 { return min(max(100*x-49.5, 0), 1) },
		"floor(log10(1000))": func(float64) float64 { return 3 },
		"mod(x, 0.1)":        func(float64) float64 { return 0 },
	} {
		path := Must(pathOf(swave.Problem{Mesh: swave.Interval(10), T: 2, U0: Expr(text)}))
		for i, point := range path.Geometry.Points {
			if x := point[0]; 0 < x && x < 1 {
				Near(t, text, path.U[0][i], want(x), 1e-14)
			}
		}
	}
}

func TestQuadraticDampingWithBarsMatchesAGoFunction(t *testing.T) {
	problem := Small("u")
	problem.F = swave.Func(func(p swave.Point) float64 { return -p.V*math.Abs(p.V) - p.U })
	want := Must(pathOf(problem)).Total
	problem.F = Expr("-v|v| - u")
	Near(t, "the final energy", Must(pathOf(problem)).Total[8], want[8], 1e-12)
}

func TestParametersAndRandomVariablesUnderAnyOfTheirSpellings(t *testing.T) {
	const micro, mu = "\u00b5", "\u03bc"
	energy := func(name, inFormula string, random bool) float64 {
		problem := Small(inFormula + "*u")
		if random {
			problem.Random = map[string]swave.Distribution{name: swave.Uniform(3, 3+1e-12)}
		} else {
			problem.Parameters = map[string]float64{name: 3}
		}
		return Must(pathOf(problem)).Total[8]
	}
	want := Must(pathOf(Small("3*u"))).Total[8]
	for _, names := range [][2]string{
		{micro, micro}, {micro, mu}, {mu, micro}, {"ϵ", "ε"}, {"c₀", "c0"},
		{"E", "E"}, {"T", "T"}, {"heaviside", "heaviside"},
	} {
		Near(t, names, energy(names[0], names[1], false), want, 1e-9*want)
		Near(t, names, energy(names[0], names[1], true), want, 1e-9*want)
	}
}

func TestAmbiguousFormulasStopARun(t *testing.T) {
	for text, remedy := range map[string]string{
		"E*u": "exp(1)", "x.^2.^3": "(x^2)^3", "x^3⁄2": "x^(3/2)", "log(x,2)": "log(x)/log(2)",
		"1/2x": "1/(2*x)", "v_xx": "derivatives", "laplacian(v)": "derivatives",
	} {
		_, err := pathOf(Small(text))
		Refused(t, err, "sigma", remedy)
	}
}
