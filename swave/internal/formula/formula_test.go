package formula_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

type parsed struct {
	g    *expr.Graph
	u, f *expr.Node
}

func parse(text string) (p parsed, err error) {
	p.g = expr.NewGraph()
	p.u = p.g.Var("u")
	names := map[string]*expr.Node{"u": p.u, "speed": p.g.Const(3), "on": p.g.Const(1)}
	p.f, err = formula.Parse(p.g, text, formula.Scope{Names: names})
	return p, err
}

func (p parsed) at(f *expr.Node, u float64) float64 {
	return program.Evaluate(f, 1, map[*expr.Node][]float64{p.u: {u}})[0]
}

const u = 0.3

var meanings = map[string]float64{
	// Spellings.
	"u**2":                    u * u,
	"u.^2.*u./2":              u * u * u / 2,
	"np.sin(u) + math.Sin(u)": 2 * math.Sin(u),
	"ln(u)":                   math.Log(u),
	"π·u − 2×u²":              math.Pi*u - 2*u*u,
	"√u + √(u+1)":             math.Sqrt(u) + math.Sqrt(u+1),
	"|u - 1|":                 0.7,
	"1e-1/u":                  1.0 / 3,

	// Powers.
	"-u^2":           -u * u,
	"2^3^2":          512,
	"2^-u":           math.Pow(2, -u),
	"u^u":            math.Pow(u, u),
	"u^1.5 + u^-0.3": math.Pow(u, 1.5) + math.Pow(u, -0.3),

	// Choices and jumps.
	"speed*(u < 0.5) + (0.4 < u <= 1)":            3,
	"where(u > 1 or u < 0.4, u, 7)":               u,
	"min(u, 1)*max(u, -1)":                        u * u,
	"mod(7*u, 2) + floor(u) + ceil(u) + sign(-u)": 0.1,

	// Smooth functions.
	"tan(u)*tanh(u)":                   math.Tan(u) * math.Tanh(u),
	"sinh(u)/cosh(2*u)":                math.Sinh(u) / math.Cosh(2*u),
	"asin(u) - acos(u)*atan(u)":        math.Asin(u) - math.Acos(u)*math.Atan(u),
	"erf(u) + exp(u)*cos(u)":           math.Erf(u) + math.Exp(u)*math.Cos(u),
	"atan2(u, 1-u)*hypot(u, 1)":        math.Atan2(u, 1-u) * math.Hypot(u, 1),
	"log10(u) + log2(u)":               math.Log10(u) + math.Log2(u),
	"sin(u)*cos(u) + u*u + 2*u*sin(u)": math.Sin(u)*math.Cos(u) + u*u + 2*u*math.Sin(u),
}

func TestFormulasMeanWhatTheyPlainlyMeanAndDifferentiate(t *testing.T) {
	for text, want := range meanings {
		p, err := parse(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		if got := p.at(p.f, u); !(math.Abs(got-want) < 1e-13) {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
		quotient := (p.at(p.f, u+1e-6) - p.at(p.f, u-1e-6)) / 2e-6
		if got := p.at(p.g.Derivative(p.f, p.u), u); !(math.Abs(got-quotient) < 1e-7) {
			t.Errorf("the derivative of %s is %v, want %v", text, got, quotient)
		}
	}
}

func TestAmbiguousFormulasGetACaretAndTheSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"2u":      "write 2*u\n    2u\n     ^",
		"sin u":   "write sin(u)\n    sin u\n        ^",
		"0,5":     "write 0.5\n    0,5\n     ^",
		`\sin(u)`: "LaTeX",
		"sni(u)":  "did you mean sin?",
		"sped":    "did you mean speed?",
		"(u":      "closing )",
		"u +":     "ends too early",
		"1/0":     "no finite value",
		"√u^2":    "unclear",
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range meanings {
		f.Add(text)
	}
	for _, pair := range slices.Concat(synonyms, refusals) {
		f.Add(pair[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parse(text)
		if err != nil {
			if !strings.HasSuffix(err.Error(), "^") && len(text) <= formula.MaxLength {
				t.Errorf("no caret in %v", err)
			}
			return
		}
		p.at(p.f, u)
		p.at(p.g.Derivative(p.f, p.u), u)
		expr.DefinedEverywhere(p.f)
	})
}

func TestPowersAndLogarithmsOfSubnormalNumbers(t *testing.T) {
	const tiny = 0x1p-1070
	for text, want := range map[string]float64{
		"log(2^-1070)":      -1070 * math.Ln2,
		"(2^-1070)^0.3":     0x1p-321,
		"(2^-1070)^(0.3+u)": 0x1p-321,
		"u^(0.3+u)":         0x1p-321,
		"u^(-0.3+u)":        0x1p+321,
		"u^0.3":             0x1p-321,
	} {
		p, err := parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := p.at(p.f, tiny); !(math.Abs(got/want-1) < 1e-12) {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
	}
}
