// Package problemtest builds models whose solutions are known, for the tests of the floors above.
package problemtest

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

func text(source string) system.Formula {
	return func(_ string, g *expr.Graph, scope formula.Scope) (*expr.Node, error) {
		return formula.Parse(g, source, scope)
	}
}

// Oscillator has two cells, and so one unknown, at node 1: u″ = −12 u + F + σ β′, with u(0) = 1 and
// T = 1. F and σ must vanish on the boundary. The norms are ‖u‖² = u²/3 and ‖∇u‖² = 4u².
func Oscillator(t testing.TB, f, sigma string) *system.System {
	t.Helper()
	grid, err := mesh.Grid(2)
	if err != nil {
		t.Fatal(err)
	}
	hat := text("1 - abs(2*x - 1)")
	m, err := system.New(system.Spec{
		Mesh: grid, T: 1, U0: hat, V0: text("0"), F: text(f), Sigma: text(sigma),
		Modes: []system.Formula{hat}, A: [][]system.Formula{{text("1")}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// WithSolvedNoise replaces a model's noise by one that has no table. Its only mode solves
// M e = load, where the load is 1 at each node; so in the Oscillator e = 3 at the unknown.
func WithSolvedNoise(m *system.System) *system.System {
	m.SetNoise(solvedNoise{m.Space, m.Space.Factor(0)})
	return m
}

type solvedNoise struct {
	space *fem.Space
	mass  fem.Factor
}

func (solvedNoise) Modes() int                    { return 1 }
func (solvedNoise) Size() float64                 { return 3 }
func (solvedNoise) Bytes() (shared, each float64) { return 0, 0 }

func (n solvedNoise) NewFill(medium *fem.Medium) system.Fill {
	solver := n.mass(medium)
	load := make([]lanes.Row, n.space.Nodes())
	return func(field, increments []lanes.Row) {
		for node := range load {
			load[node] = increments[0]
		}
		solver.SolveLoad(field, load)
	}
}

func (n solvedNoise) Field(increments []float64) []float64 {
	field := make([]lanes.Row, n.space.Nodes())
	n.NewFill(n.space.NewMedium())(field, lanes.Spread(increments))
	return lanes.Lane(field, 0)
}

func (n solvedNoise) Variance() []float64 {
	mode := n.Field([]float64{1})
	floats.Mul(mode, mode)
	return mode
}
