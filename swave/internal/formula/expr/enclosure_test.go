package expr_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

func TestEnclosuresHoldTheValuesAndShrinkToThem(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, source := range []string{
		"sin(3*x)*cos(5*t)", "exp(-x^2)/(t-0.3)", "where(x<t, tanh(x), erf(t))", "min(x,t)-max(x,abs(t))",
		"sqrt(x)+log(t)", "asin(x)*atan(t)", "floor(x)*sinh(t)", "atan2(x,t)", "abs(x)^t", "x^100+t^101",
		"abs(x)^0.3", "(x>=0)*(t!=1) or x<-1",
	} {
		g := expr.NewGraph()
		x, time := g.Var("x"), g.Var("t")
		f, err := formula.Parse(g, source, formula.Scope{Names: map[string]*expr.Node{"x": x, "t": time}})
		if err != nil {
			t.Fatal(err)
		}
		bounds := expr.Enclose(f, []*expr.Node{x, time}, nil)
		for range 300 {
			var low, high, p [2]float64
			for axis := range p {
				p[axis] = 4*random.Float64() - 2
				low[axis] = p[axis] - random.Float64()
				high[axis] = p[axis] + random.Float64()
			}
			want := program.Evaluate(f, 1, map[*expr.Node][]float64{x: p[:1], time: p[1:]})[0]
			if math.IsNaN(want) {
				continue
			}
			slack := 1e-11 * (1 + math.Abs(want))
			if least, most := bounds(low[:], high[:]); !(least-slack <= want && want <= most+slack) {
				t.Fatalf("%s is %v at %v, outside [%v, %v]", source, want, p, least, most)
			}
			if least, most := bounds(p[:], p[:]); least != most || math.Abs(least-want) > slack {
				t.Fatalf("%s is %v at %v, not [%v, %v]", source, want, p, least, most)
			}
		}
	}
}
