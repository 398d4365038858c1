package system

import (
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func TestOnlyUnboundedDerivativesAreCutOff(t *testing.T) {
	for isCut, texts := range map[bool][]string{
		false: {
			"2*sin(u)", "sqrt(1+u^2)", "abs(u)", "abs(u)^1.5", "abs(u-1)^1.3", "u*sqrt(abs(u))",
			"max(u,0)^2.5", "sqrt(u^4)", "sqrt(u^2)", "hypot(u,v)", "sqrt(x)*sin(u)", "t^1.3*u",
			"(u>0)*u^1.3", "where(u>0, u^1.3, 0)", "log(1+u^2)", "sin(u)*sqrt(abs(u))",
			"sqrt(2+sin(u))", "abs(sin(u))^1.5", "1/(1+u^2)", "exp(-1/u^2)", "sqrt(1+abs(u))",
			"sqrt(1+t)*u", "log(1+t)*u", "sqrt(x^2+u^2)", "(1+u^2)^0.3",
		},
		true: {
			"sqrt(abs(u))", "abs(u)^0.3", "abs(u)^0.99", "sqrt(abs(u-1))", "sqrt(max(u,0))",
			"sqrt(abs(v+2))", "sqrt(abs(sin(u)))", "sqrt(abs(t-0.3))*u", "sqrt(abs(u-x))",
			"u + (u^2)^0.25", "u*log(abs(u))", "asin(u)", "sqrt(hypot(u,v))", "abs(u)^x",
			"sqrt(abs(u*v))", "where(u>0, sqrt(u), 0)", "tanh(sqrt(abs(u)))", "sqrt(t)",
		},
	} {
		for _, text := range texts {
			grid := &mesh.Mesh{Dim: 1, Points: []mesh.Point{{0}, {1}}}
			m := New(NewVariables(grid, 1, nil, nil))
			f, err := formula.Parse(m.Graph, text, m.Scope("sigma", OfState))
			if err != nil {
				t.Fatal(err)
			}
			differs := false
			for _, variable := range []*expr.Node{m.U, m.V, m.Time} {
				differs = differs || m.PartialOver(0.1, 2, f, variable) != m.Partial(f, variable)
			}
			if differs != isCut || m.Graph.Log.CutOff != isCut {
				t.Errorf("%s: cut off is %v, and is logged as %v", text, differs, m.Graph.Log.CutOff)
			}
		}
	}
}
