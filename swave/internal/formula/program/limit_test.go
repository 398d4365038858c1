package program_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// randomFormula is built from parts that keep 0 at 0, so that roots meet their singular point.
func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return "u"
	}
	shapes := strings.Fields(`(A+B) (A-B/2) (A*B) (A/(1+B^2)) sqrt(abs(A)) abs(A)^1.5 abs(A)^1.3
		max(A,0)^2.5 hypot(A,B) sin(A) tanh(A) atan(A) erf(A) sinh(A) (exp(A)-1) log(1+A) asin(A)
		atan2(A,2+B) (A*cos(B)) abs(A)^(2+B)`)
	parts := strings.NewReplacer(
		"A", randomFormula(random, depth-1), "B", randomFormula(random, random.IntN(depth)))
	return parts.Replace(shapes[random.IntN(len(shapes))])
}

func TestLimitsAgreeWithDerivativesNearby(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	compared := 0
	for range 600 {
		b := newBench()
		text := fmt.Sprint("3*u + ", randomFormula(random, 3))
		f := b.parse(t, text)
		plain := b.Derivative(f, b.u)
		if !math.IsNaN(b.at(plain, 0, 0)) {
			continue
		}
		got := b.at(b.partial(f, "u"), 0, 0)
		near := func(h float64) float64 { return (b.at(plain, h, 0) + b.at(plain, -h, 0)) / 2 }
		// Only values that have settled tell the limit.
		want := near(1e-12)
		if math.Abs(near(1e-9)-want) < 1e-4 && math.Abs(b.at(plain, 1e-12, 0)) < 50 {
			compared++
			if !(math.Abs(got-want) < 1e-3) {
				t.Errorf("the derivative of %s at 0 is %v, and %v nearby", text, got, want)
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d formulas met a singular point", compared)
	}
}
