package program_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// bench is a graph with the variables u and v.
type bench struct {
	*expr.Graph
	u, v *expr.Node
}

func newBench() bench {
	g := expr.NewGraph()
	g.KeepRange(true)
	return bench{g, g.Var("u"), g.Var("v")}
}

func (b bench) parse(t *testing.T, text string) *expr.Node {
	t.Helper()
	scope := formula.Scope{Names: map[string]*expr.Node{"u": b.u, "v": b.v}}
	f, err := formula.Parse(b.Graph, text, scope)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return f
}

// partial differentiates by the variables that the letters name.
func (b bench) partial(f *expr.Node, letters string) *expr.Node {
	if letters == "" {
		return f
	}
	var variables []*expr.Node
	for _, letter := range letters {
		variables = append(variables, b.Var(string(letter)))
	}
	return b.Partial(f, variables...)
}

func (b bench) at(f *expr.Node, u, v float64) float64 {
	return program.Evaluate(f, 1, map[*expr.Node][]float64{b.u: {u}, b.v: {v}})[0]
}

func agree(got, want, tolerance float64) bool {
	return got == want || math.IsNaN(got) && math.IsNaN(want) || math.Abs(got/want-1) <= tolerance
}
