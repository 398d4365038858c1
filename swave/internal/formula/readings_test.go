package formula_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// synonyms pairs a formula with a plain spelling of it.
var synonyms = [][2]string{
	{"-v|v| - u", "-v*abs(v) - u"}, {"2|x-0.5|-1", "2*abs(x-0.5)-1"}, {"x|x|-x", "x*abs(x)-x"},
	{"v|v|", "v*abs(v)"}, {"|v|v", "abs(v)*v"}, {"|u||v|", "abs(u)*abs(v)"},
	{"|u||v||x|", "abs(u)*abs(v)*abs(x)"}, {"||u|-|v||", "abs(abs(u)-abs(v))"},
	{"||x|-2|y||", "abs(abs(x)-2*abs(y))"}, {"|2|x|-1|", "abs(2*abs(x)-1)"},
	{"2||x|-1|-1", "2*abs(abs(x)-1)-1"}, {"|u|-2|v|-1", "abs(u)-2*abs(v)-1"},
	{"u|u|+v|v|", "u*abs(u)+v*abs(v)"}, {"u^2|u|-1", "u^2*abs(u)-1"}, {"u|u|^3-1", "u*abs(u)^3-1"},
	{"sin(x)|u|-1", "sin(x)*abs(u)-1"}, {"(x<0.5)|u|-1", "(x<0.5)*abs(u)-1"},
	{"0<2|x|-1<1", "0<2*abs(x)-1<1"}, {"on|on|-1", "0"}, {"u∣u∣-1", "u*abs(u)-1"},
	{"sin^2(x)|u|", "sin(x)^2*abs(u)"}, {"x<2||y|-1|", "x<2*abs(abs(y)-1)"},

	{"x<0.2 | x>0.8", "x<0.2 or x>0.8"}, {"x<0.2||x>0.8", "x<0.2 or x>0.8"},
	{"(x<0)|(x>1)|(y<0)", "x<0 or x>1 or y<0"}, {"x<0|x>1|-y<0", "x<0 or x>1 or -y<0"},
	{"|x|<1 | |y|>2", "abs(x)<1 or abs(y)>2"}, {"x<2|y| | x>3", "x<2*abs(y) or x>3"},
	{"(x<0)*(y<0) | (x>1)", "(x<0)*(y<0) or x>1"}, {"2*(x<0) | (x>1)", "2*(x<0) or x>1"},
	{"x<0 | on | x>1", "x<0 or on or x>1"},
	{"((x<0)|(y<0))|(u<0)|(v<0)", "x<0 or y<0 or u<0 or v<0"},
	{"not x<0", "1-where(x<0, 1, 0)"}, {"x<0||(y<0)||(u<0)", "x<0 or y<0 or u<0"},
	{"x<0||(y<0)|-u<0", "x<0 or y<0 or -u<0"}, {"~(x<0) & !(y<0)", "not x<0 and not y<0"},

	{"-x.^2", "-(x^2)"}, {"1./x", "1/x"}, {"2.^-x", "2^(-x)"}, {"2.**3**2", "512"},
	{"(x.^2).^3", "(x^2)^3"}, {"e^-x^2", "e^(-(x^2))"}, {"x.^2.*y.^3", "x^2*y^3"},
	{"sin.(u) .+ 1 .- (x .< 2)", "sin(u) + 1 - (x < 2)"}, {"1e–3", "0.001"},
	{"3⁄2*x", "1.5*x"}, {"x^(3⁄2)", "x^1.5"}, {"x³⁄²", "x^1.5"}, {"x^½ + ⅛", "x^0.5 + 0.125"},
	{"x²⁄2", "x^2/2"}, {"u^2⁄(1+u)", "u^2/(1+u)"},
	{"sin^2(u)", "sin(u)^2"}, {"-cos²(u)", "-(cos(u)^2)"}, {"log₁₀(x)", "log10(x)"},
	{"PI + Pi", "2*pi"}, {"math.E", "e"}, {"Sin(u)", "sin(u)"},
	{"max(u, v, 0)", "max(max(u, v), 0)"}, {"min(3,1,2)", "1"}, {"max(0,5)", "5"},
	{"hypot(1, 2, 2)", "3"}, {"clip(u, 0, 1)", "min(max(u, 0), 1)"}, {"cot(u)", "cos(u)/sin(u)"},
	{"sec(u) + csc(u) + coth(u)", "1/cos(u) + 1/sin(u) + 1/tanh(u)"},
	{"heaviside(-2) + 2*heaviside(0) + 4*Heaviside(3) + np.heaviside(0, 8)", "13"},
	{"μ*ϵ*c0", "\u00b5*ε*c₀"}, {"x +\nu", "x + u"},

	{"floor(log10(1000))", "3"}, {"floor(log10(1000) - 3)", "0"}, {"ceil(log2(2^29))", "29"},
	{"floor(log(1000)/log(10))", "3"}, {"floor(log10(999999999999999))", "14"},
	{"log10(1000) == 3", "1"}, {"floor(0.3/0.1)", "3"}, {"floor(1000^(1/3))", "10"},
	{"floor(1 - 1e-16)", "0"}, {"mod(0.3, 0.1)", "0"}, {"mod(1.7, 0.1)", "0"}, {"mod(-1, 3)", "2"},
}

// refusals pairs a formula with a part of its error.
var refusals = [][2]string{
	{"-v|v - u", "neither pair up"}, {"u | v", "u != 0 or v != 0"}, {"x < 2|y", "neither pair up"},
	{"|x|y|u|", "abs(x)*y*abs(u)"}, {"|x|y|u|", "abs(x*abs(y)*u)"},
	{"1/2|x|-1", "(1/2)*|x| or 1/(2*|x|)"}, {"e^-2|x|", "e^-2*|x| or e^(-2*|x|)"},
	{"1/2x", "(1/2)*x or 1/(2*x)"}, {"e^2x", "e^2*x or e^(2*x)"}, {"2sin(x)", "2*sin(x)"},
	{"ln|x|", "ln(|x|)"}, {"sin^2 u", "sin(u)^2"}, {"u(x, t)", "u alone"},
	{"E", "exp(1)"}, {"E*u", "parameters"},
	{"x.^2.^3", "(x^2)^3 or x^(2^3)"}, {"2.^-x.^2", "(2^-x)^2 or 2^(-x^2)"}, {"x^2.^3", "MATLAB"},
	{"x^3⁄2", "x^(3/2) or (x^3)/2"}, {"x^-1⁄2", "x^(-1/2)"}, {"x/3⁄2", "x/(3/2) or (x/3)/2"},
	{"3⁄2^2", "(3/2)^2 or 3/(2^2)"}, {"x³⁄₂", "^(3/2) or *(3/2)"}, {"x^1½", "(1+½) or (1*½)"},
	{"sin^-1(u)", "asin(u) or 1/sin(u)"}, {"cos⁻¹(u)", "acos(u) or 1/cos(u)"},
	{"tan^(-1)(u)", "atan(u)"}, {"sin^2(u)^3", "unclear"}, {"eˣ", "e^x"},
	{"log(x,2)", "log2(x) or log(x)/log(2)"}, {"log(3, x)", "log(x)/log(3)"},
	{"atan(y, x)", "atan2(y, x)"}, {"max(u, 0,5)", "0.5 for one"}, {"sin(0,5)", "write 0.5"},
	{"max(u)", "2 arguments"}, {"v_xx", "derivatives"}, {"laplacian(v)", "derivatives"},
	{"Δu", "derivatives"}, {"∇u", "derivatives"}, {"u_t", "write v"}, {"du/dt", "write v"},
	{"u*dW", "noise already"}, {"sinn(u)", "mean sin?"}, {"sinx", "sin(x)"}, {"xsin(x)", "x*sin"},
	{"arctanh(u)", "log((1 + u)/(1 - u))/2"}, {"besselj(0, x)", "the functions are"},
	{"u if x < 1 else 0", "where("}, {"u//2", "floor(a/b)"}, {"-\tau*v", `\tau`},
}

// sharedScope lets two formulas that mean the same become one node.
func sharedScope(parameters ...string) (*expr.Graph, formula.Scope) {
	g := expr.NewGraph()
	names := map[string]*expr.Node{"on": g.Const(1)}
	for _, name := range append(strings.Fields("u v x y \u00b5 ε c₀"), parameters...) {
		names[name] = g.Var(name)
	}
	return g, formula.Scope{Names: names}
}

func checkSame(t *testing.T, text, plain string) {
	t.Helper()
	g, scope := sharedScope()
	got, err := formula.Parse(g, text, scope)
	want, plainErr := formula.Parse(g, plain, scope)
	if err != nil || plainErr != nil || got != want {
		t.Errorf("%s is not %s; the errors are %v and %v", text, plain, err, plainErr)
	}
}

func TestSpellingsOfOneFormulaGiveOneNode(t *testing.T) {
	for _, pair := range synonyms {
		checkSame(t, pair[0], pair[1])
	}
}

func TestRefusalsGiveTheRemedy(t *testing.T) {
	for _, pair := range refusals {
		g, scope := sharedScope()
		_, err := formula.Parse(g, pair[0], scope)
		if err == nil || !strings.Contains(strings.Split(err.Error(), "\n")[0], pair[1]) {
			t.Errorf("%s: got %v, want %q", pair[0], err, pair[1])
		}
	}
}

func TestSumsOfAbsoluteValuesAreReadAsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for range 500 {
		var bars, plain string
		for range 1 + random.IntN(5) {
			sign := pick("+", "-")
			factor := pick("2", "u", "on", "sin(x)", "(x<y)", "v^2")
			inner := pick("u", "x-1", "on", "u*v+y", "(u-|v|)")
			bars += sign + factor + "|" + inner + "|"
			plain += sign + factor + "*abs(" + inner + ")"
		}
		checkSame(t, bars, plain)
		checkSame(t, "x<"+bars+" | y>1", "x<"+plain+" or y>1")
	}
}

func TestLogarithmsAreExactAtPowersUnderJumps(t *testing.T) {
	bases := map[string]float64{"log10(u)": 10, "log2(u)": 2, "ln(u)/ln(3)": 3}
	for logarithm, base := range bases {
		floor, _ := parse("floor(" + logarithm + ")")
		ceil, _ := parse("ceil(" + logarithm + ")")
		for n := -300.0; n <= 300; n += 1 + math.Floor(math.Abs(n)/30) {
			power := math.Pow(base, n)
			if base == 10 {
				power, _ = strconv.ParseFloat(fmt.Sprint("1e", n), 64)
			}
			got := [4]float64{
				floor.at(floor.f, power), ceil.at(ceil.f, power),
				floor.at(floor.f, power*(1-1e-13)) + 1, ceil.at(ceil.f, power*(1+1e-13)) - 1,
			}
			if got != [4]float64{n, n, n, n} {
				t.Fatalf("%s gives %v near the power %v", logarithm, got, n)
			}
		}
	}
}

func TestModVanishesAtMultiplesAndKeepsItsSlope(t *testing.T) {
	p, _ := parse("mod(u, 0.1)")
	slope := p.g.Derivative(p.f, p.u)
	for i := -100.0; i <= 100; i++ {
		at := p.at(p.f, i/10)
		between := p.at(p.f, i/10+0.03)
		if at != 0 || math.Abs(between-0.03) > 1e-14 || p.at(slope, i/10) != 1 {
			t.Errorf("mod(%v, 0.1) is %v, and %v a little further", i/10, at, between)
		}
	}
}

func TestOnlyChangedValuesAreLogged(t *testing.T) {
	for text, want := range map[string]bool{
		"-v|v| - u": true, "floor(log10(1000))": true, "floor(log2(x))": true, "mod(x, 0.1)": true,
		"mod(0.3, 0.1)": true, "v|v|": false, "|v|v": false, "x<0 | x>1": false, "||u|-1|": false,
		"log10(1000)*u + log2(x)": false, "floor(log10(500))": false, "mod(x, 0.25)": false,
		"floor(log10(1000) + 0.5)": false, "mod(0.35, 0.1)": false, "floor(4*x)": false,
	} {
		g, scope := sharedScope()
		_, err := formula.Parse(g, text, scope)
		if err != nil || (g.Log.UndidRounding || g.Log.LookedAhead) != want {
			t.Errorf("%s has the log %+v and the error %v", text, g.Log, err)
		}
	}
}

func TestParametersHideOnlyWhatTheyName(t *testing.T) {
	for _, name := range strings.Fields("heaviside cot sec clip not E e Pi T \u00b5 ϕ c₁ ℓ") {
		g, scope := sharedScope(name)
		node, _ := formula.Parse(g, name, scope)
		if node != g.Var(name) || !formula.IsFreeName(name) {
			t.Errorf("%s cannot name a parameter", name)
		}
	}
	for _, name := range append(strings.Fields("sin Max ln pi π or 𝑢 x² np.a 2a a-b"), "") {
		if formula.IsFreeName(name) {
			t.Errorf("%q may name a parameter", name)
		}
	}
	g, scope := sharedScope("e", "μ", "nu")
	if node, err := formula.Parse(g, "np.e", scope); err != nil || !node.Is(math.E) {
		t.Errorf("np.e is %v, %v", node, err)
	}
	for text, want := range map[string]string{"μ*u": "rename one", "-\nu*v": `\nu`} {
		_, err := formula.Parse(g, text, scope)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
