// Package problemtest builds systems whose solutions are known, for the tests of the floors above.
package problemtest

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Oscillator has two cells, and so one unknown, at node 1: u″ = −12 u + F + σ β′, with u(0) = 1 and
// T = 1. F and σ must vanish on the boundary. The norms are ‖u‖² = u²/3 and ‖∇u‖² = 4u².
func Oscillator(t testing.TB, f, sigma string) *system.System {
	t.Helper()
	hat := problem.Text("1 - abs(2*x - 1)")
	return System(t, problem.Problem{
		Equation: problem.Equation{T: 1, U0: hat, F: problem.Text(f), Sigma: problem.Text(sigma)},
		Mesh:     problem.Mesh{Cells: []int{2}},
		Noise:    problem.Noise{Modes: []problem.Formula{hat}},
	})
}

// System discretises a problem that has no fault.
func System(t testing.TB, p problem.Problem) *system.System {
	t.Helper()
	grid, err := p.BuildMesh()
	if err != nil {
		t.Fatal(err)
	}
	m, err := p.Discretise(t.Context(), grid)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// WithSolvedNoise replaces a system's noise by one that has no table. Its only mode solves
// M e = load, where the load is 1 at each node; so in the Oscillator e = 3 at the unknown.
func WithSolvedNoise(m *system.System) *system.System {
	m.Diffusion[0].Noise = solvedNoise{space: m.Space, mass: m.Space.Plain.Factor(fem.Combination{})}
	return m
}

type solvedNoise struct {
	noise.Noise
	space *fem.Space
	mass  fem.Factor
}

func (solvedNoise) Modes() int                    { return 1 }
func (solvedNoise) Structure() noise.Structure    { return noise.Structure{} }
func (solvedNoise) Size() float64                 { return 3 }
func (solvedNoise) Bytes() (shared, each float64) { return 0, 0 }

func (n solvedNoise) NewFill(medium *fem.Medium) noise.Fill {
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
