package program_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

func TestValuesAndDerivativesAtAwkwardPoints(t *testing.T) {
	inf := math.Inf(1)
	nan := math.NaN()
	for _, c := range []struct {
		text, by   string
		u, v, want float64
	}{
		{"6*u + 0.001*max(u,0)^2.5", "u", -1, 0, 6},
		{"6*u + 0.001*max(u,0)^2.5", "u", 0, 0, 6},
		{"6*u + max(0,u)^1.3 + (-min(u-1,0))^1.7", "u", 1, 0, 7.3},
		{"6*u + max(u,0)^(2+v)", "u", -1, 0.5, 6},
		{"6*u + ((u+abs(u))/2)^1.5", "u", -0.3, 0, 6},
		{"(abs(u)+u)^1.5 + (abs(u)-u)^1.5", "u", 2, 0, 6},
		{"(abs(u)+u)^1.5 + (abs(u)-u)^1.5", "u", -2, 0, -6},
		{"sqrt(-(u-abs(u))) + sqrt(-(-u-abs(u)))", "u", -2, 0, -0.5},
		{"6*u + (2*u+abs(2*u))^1.5", "u", -0.3, 0, 6},
		{"6*u + where(u>0, u, 0)^1.5 + ((u>0)*u)^1.1", "u", -0.3, 0, 6},
		{"6*u + abs(u)^1.5", "u", 0, 0, 6},
		{"6*u + abs(u)^1.01", "u", 0, 0, 6},
		{"6*u + abs(u-1)^1.3", "u", 1, 0, 6},
		{"6*u + abs(u)^(2+u)", "u", 0, 0, 6},
		{"6*v + abs(u)^(2+v)", "v", 0, 0, 6},
		{"6*u + u*sqrt(abs(u))", "u", 0, 0, 6},
		{"6*u + sign(u)*abs(u)^1.2", "u", 0, 0, 6},
		{"6*u + sqrt(u^4)", "u", 0, 0, 6},
		{"6*u + u^1.3", "u", 0, 0, 6},
		{"6*u + hypot(u, v)", "u", 0, 0, 6},
		{"6*u + u*hypot(u, v)", "u", 0, 0, 6},
		{"6*u + sqrt(u*v)", "u", 2, 0, 6},
		{"6*u + (1-cos(u))^0.75", "u", 0, 0, 6},
		{"6*u + sqrt(abs(u - sin(u)))", "u", 0, 0, 6},
		{"6*u + sqrt(abs(tanh(u)*erf(u)*sinh(u)*asin(u)))", "u", 0, 0, 6},
		{"6*u + where(u>0, sqrt(u), 0)", "u", -1, 0, 6},
		{"6*u + (u>0)*u^1.3", "u", -1, 0, 6},
		{"6*u + (u>0)*u^1.3", "u", 0, 0, 6},
		{"6*u + (u>=0)*u*sqrt(u)", "", -1, 0, -6},
		{"6*u + (u!=0)*u^2*log(abs(u))", "u", 0, 0, 6},
		{"6*u + exp(-1/u^2)", "u", 0, 0, 6},
		{"6*u + exp(-1/abs(u))", "u", 0, 0, 6},
		{"6*u + exp(-1/u^2)", "u", 1e-170, 0, 6},
		{"6*u + u^2*atan(1/u)", "u", 0, 0, 6},
		{"6*u + u^2*atan2(v, u)", "u", 0, 0, 6},
		{"sin(sqrt(u))^2", "u", 0, 0, 1},
		{"cos(sqrt(u))", "u", 0, 0, -0.5},
		{"acos(u)^2", "u", 1, 0, -2},
		{"sqrt(u^4)", "uu", 0, 0, 2},
		{"v^2 + abs(v)^2.5", "vv", 0, 0, 2},
		{"v^2 + max(v,0)^2.5", "vv", 0, -1, 2},
		{"u*v + abs(u)^1.5*v", "uv", 0, 1, 1},

		{"sqrt(u)", "u", 0, 0, inf},
		{"6*u + sqrt(abs(u))", "u", 0, 0, nan},
		{"6*u + sqrt(max(0,u))", "u", 0, 0, inf},
		{"6*u + max(u,0)^0.99", "u", 0, 0, inf},
		{"abs(u)^1.5", "uu", 0, 0, inf},
		{"asin(u)", "u", 1, 0, inf},
		{"sqrt(u)", "", -1, 0, nan},
		{"max(u,0)*sqrt(u)", "", -1, 0, nan},
		{"(u<0)*sqrt(u)", "", -1, 0, nan},
		{"u/hypot(u, v)", "", 0, 0, nan},
		{"exp(1001*u)/(1+exp(u))", "", 1, 0, inf},

		{"cosh(1000*u)/cosh(1001*u)", "", 0.7095, 0, math.Exp(-0.7095)},
		{"hypot(u, v)", "", 3e200, 4e200, 5e200},
		{"hypot(u, v)", "", 3e-200, 4e-200, 5e-200},
		{"hypot(u, v)", "u", 3e-200, 4e-200, 0.6},
		{"hypot(1e200*u, 4e200)", "", 3, 0, 5e200},
		{"hypot(1e-200*u, 4e-200)", "", 3, 0, 5e-200},
		{"hypot(1e-200*u, 4e-200)", "u", 3, 0, 0.6e-200},
		{"hypot(3e200, 4e200)", "", 0, 0, 5e200},
		{"sinh(1000*u)/sinh(1000)", "", 0.999, 0, math.Exp(-1)},
		{"exp(-1000)*exp(1000*u)", "", 1.001, 0, math.E},
		{"u^40/(1+u^40)", "", 1e10, 0, 1},
		{"u^100/(1+u^100)", "", -1e10, 0, 1},
		{"exp(1000*u) > exp(999*u)", "", 1, 0, 1},
		{"atan2(exp(1000*u), exp(1000*u+1))", "", 1, 0, math.Atan(1 / math.E)},
	} {
		b := newBench()
		if got := b.at(b.partial(b.parse(t, c.text), c.by), c.u, c.v); !agree(got, c.want, 1e-9) {
			t.Errorf("%s by %q at (%g, %g) is %v, want %v", c.text, c.by, c.u, c.v, got, c.want)
		}
	}
}

// Each key overflows or underflows inside, and its value is the same function without that.
var sameFunction = map[string]string{
	"1/(1+exp(-1000*u))":             "(1+tanh(500*u))/2",
	"exp(1000*u)/(1+exp(1000*u))":    "(1+tanh(500*u))/2",
	"1 - 1/(1+e^(1000*u))":           "(1+tanh(500*u))/2",
	"(1+exp(-1000*u))^-1":            "(1+tanh(500*u))/2",
	"exp(1000*u)*(1+exp(1000*u))^-1": "(1+tanh(500*u))/2",
	"exp(-log(1+exp(-1000*u)))":      "(1+tanh(500*u))/2",
	"exp(500*u)/(2*cosh(500*u))":     "(1+tanh(500*u))/2",
	"exp(500*u)*sech(500*u)/2 + v":   "(1+tanh(500*u))/2 + v",

	"(1+exp(-1000*u))^-1.3": "exp(-1.3*(max(-1000*u,0) + log(1+exp(-1000*abs(u)))))",

	"log(1+exp(1000*u))/1000":                  "max(u,0) + log(1+exp(-1000*abs(u)))/1000",
	"log(cosh(1000*u))/1000":                   "abs(u) + log((1+exp(-2000*abs(u)))/2)/1000",
	"sinh(1000*u)/cosh(1000*u)":                "tanh(1000*u)",
	"sech(1000*u)^2":                           "1 - tanh(1000*u)^2",
	"exp(-1000*u)/(exp(-1000*u)+exp(-1001*u))": "(1+tanh(u/2))/2",
	"exp(1000*u)*exp(-999*u)*v + u":            "exp(u)*v + u",
	"sqrt(exp(2000*u))/exp(999*u)":             "exp(u)",
	"max(exp(1000*u), exp(1000*v))^0.001":      "exp(max(u, v))",

	"cosh(1000*u)/cosh(1001*u)": "exp(-abs(u))*(1+exp(-2000*abs(u)))/(1+exp(-2002*abs(u)))",
}

func randomPoints(b bench, count int) map[*expr.Node][]float64 {
	random := rand.New(rand.NewPCG(1, 2))
	points := map[*expr.Node][]float64{}
	for range count {
		for _, variable := range []*expr.Node{b.u, b.v} {
			points[variable] = append(points[variable], random.NormFloat64())
		}
	}
	return points
}

func TestOverflowInsideLeavesValuesAndDerivativesAlone(t *testing.T) {
	const count = 2000
	for text, tame := range sameFunction {
		for by, tolerance := range map[string]float64{"": 1e-11, "u": 1e-8, "uu": 1e-5} {
			b := newBench()
			points := randomPoints(b, count)
			got := program.Evaluate(b.partial(b.parse(t, text), by), count, points)
			for i, want := range program.Evaluate(b.partial(b.parse(t, tame), by), count, points) {
				if !(math.Abs(got[i]-want) <= tolerance*(1+math.Abs(want))) {
					t.Errorf("%s by %q at u = %g is %v, want %v",
						text, by, points[b.u][i], got[i], want)
					break
				}
			}
		}
	}
}

func TestRepairedBitsDoNotDependOnNeighbours(t *testing.T) {
	const count = 40
	for text := range sameFunction {
		b := newBench()
		points := randomPoints(b, count)
		f := b.partial(b.parse(t, text+" + abs(u)^1.5"), "u")
		points[b.u][3] = 0
		for i, together := range program.Evaluate(f, count, points) {
			if alone := b.at(f, points[b.u][i], points[b.v][i]); alone != together {
				t.Errorf("%s at point %d is %v alone and %v among others", text, i, alone, together)
			}
		}
	}
}

func TestOrdinaryFormulasNeedNoRepair(t *testing.T) {
	for _, text := range []string{
		"2*sin(u)", "u - u^3 + v^7", "tanh(u)", "u/(1+u^2)", "exp(-u^2)", "exp(-v)*u",
		"sqrt(1+u^2)", "(u>0)*u", "abs(u)^1.5", "max(u,0)^2.3",
	} {
		b := newBench()
		hazard := expr.Hazards()
		f := b.parse(t, text)
		isFragile := func(n *expr.Node) bool { return hazard(n).Fragile }
		if f.Contains(isFragile) || b.partial(f, "u").Contains(isFragile) {
			t.Errorf("%s or its derivative counts as fragile", text)
		}
	}
}
