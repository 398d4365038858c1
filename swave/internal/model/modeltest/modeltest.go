// Package modeltest builds models whose solutions are known, for the tests of the floors above.
package modeltest

import (
	"testing"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func text(source string) model.Formula {
	return func(_ string, g *expr.Graph, scope formula.Scope) (*expr.Node, error) {
		return formula.Parse(g, source, scope)
	}
}

// Oscillator has two cells, and so one unknown, at node 1: u″ = −12 u + F + σ β′, with u(0) = 1 and
// T = 1. F and σ must vanish on the boundary. The norms are ‖u‖² = u²/3 and ‖∇u‖² = 4u².
func Oscillator(t testing.TB, f, sigma string) *model.Model {
	t.Helper()
	grid, err := mesh.Grid(2)
	if err != nil {
		t.Fatal(err)
	}
	hat := text("1 - abs(2*x - 1)")
	m, err := model.New(model.Spec{
		Mesh: grid, T: 1, U0: hat, V0: text("0"), F: text(f), Sigma: text(sigma),
		Modes: []model.Formula{hat}, A: [][]model.Formula{{text("1")}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}
