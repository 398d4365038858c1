package model

import (
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func TestOnlyCorrectedFormulasCountAsRevised(t *testing.T) {
	for revised, texts := range map[bool][]string{
		false: {
			"2*sin(u)", "exp(-u^2)", "u*exp(-u^2)", "exp(-1000*(x-0.5)^2)", "sqrt(abs(u))", "u^3",
			"exp(-t)*u", "exp(u)", "u/(1+u^2)", "sqrt(1+u^2)", "1 + abs(u)^1.3/2", "max(u,0)^2.5",
			"sqrt(1+u)", "log(2+u)", "sech(20*(x-0.5))", "(x<0.5)*x^1.3*u",
			"sqrt(x)*sin(u)", "abs(u)", "exp(u)/(1+exp(u))",
		},
		true: {
			"6*u + 0.001*max(u,0)^2.5", "u + sqrt(u^4)", "sin(sqrt(u))^2", "sqrt(u)^2",
			"u + exp(-1/u^2)", "(u>0)*u^1.3",
			"1/(1+exp(-1000*u))", "cosh(1000*x)/cosh(1001*x)", "hypot(1e-200*u, 1e-200)",
		},
	} {
		for _, text := range texts {
			grid := &mesh.Mesh{Dim: 1, Points: []mesh.Point{{0}, {1}}}
			m := newVariables(Spec{Mesh: grid, T: 1})
			parse := func(_ string, g *expr.Graph, s formula.Scope) (*expr.Node, error) {
				return formula.Parse(g, text, s)
			}
			f, err := m.Parse("sigma", parse, OfState)
			if err != nil {
				t.Fatal(err)
			}
			for _, variable := range []*expr.Node{m.U, m.V, m.Time} {
				m.Partial(f, variable)
			}
			if reasons := m.Graph.Revisions(); (len(reasons) > 0) != revised {
				t.Errorf("%s has the revisions %q", text, reasons)
			}
		}
	}
}
