package program_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// Sums of a function and its derivative, in either order, share work.
func TestComposedFunctionsAgreeWithMath(t *testing.T) {
	powers := func(u, v float64) float64 { return math.Pow(u, v) + math.Pow(u, v-1) }
	var us, vs []float64
	for _, u := range []float64{-2, -0.3, 0, 1e-200, 1e-5, 0.7, 1, 3, 40} {
		for v := -1.0; v < 4; v += 1.0 / 32 {
			us = append(us, u)
			vs = append(vs, v)
		}
	}
	for text, want := range map[string]func(u, v float64) float64{
		"u^v + u^(v-1)": powers,
		"u^(v-1) + u^v": powers,
		"u^(v-1) + 0.5*u^(v-2)": func(u, v float64) float64 {
			return math.Pow(u, v-1) + 0.5*math.Pow(u, v-2)
		},
		"u^(v-1) + min(u^v, 0)": func(u, v float64) float64 {
			return math.Pow(u, v-1) + min(math.Pow(u, v), 0)
		},
		"sinh(u)/cosh(u)":      func(u, _ float64) float64 { return math.Tanh(u) },
		"cosh(2*u)/sinh(-2*u)": func(u, _ float64) float64 { return 1 / math.Tanh(-2*u) },
		"sinh(u)*cosh(2*u)":    func(u, _ float64) float64 { return math.Sinh(u) * math.Cosh(2*u) },
		"atan2(u, v)":          math.Atan2,
		"atan(u)*erf(v)":       func(u, v float64) float64 { return math.Atan(u) * math.Erf(v) },
		"asin(u)*ceil(v)":      func(u, v float64) float64 { return math.Asin(u) * math.Ceil(v) },
	} {
		b := newBench()
		f := b.parse(t, text)
		values := program.Evaluate(f, len(us), map[*expr.Node][]float64{b.u: us, b.v: vs})
		for i, got := range values {
			want := want(us[i], vs[i])
			// Beyond the range of a double, repairs know better than package math.
			if !agree(got, want, 1e-12) && (us[i] != 1e-200 || math.Abs(want) < 1e300) {
				t.Errorf("%s at %v, %v is %v, want %v", text, us[i], vs[i], got, want)
				break
			}
		}
	}
}
