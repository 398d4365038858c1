package stepping

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Solve returns (M + cK)⁻¹(L f − K g).
func (t *Trace) Solve(c float64, f, g *expr.Node) *expr.Node {
	return t.solve(fem.Combination{Stiffness: c}, f, g)
}

func (t *Trace) solve(c fem.Combination, f, g *expr.Node) *expr.Node {
	if !(c.Stiffness >= 0 && c.Stiffness <= math.MaxFloat64) {
		t.Refuse("Solve needs a finite weight c ≥ 0 in M + cK, and got %v", c.Stiffness)
	}
	if t.err != nil || f.Is(0) && g.Is(0) {
		return f
	}
	if t.mode != nil {
		return t.mode.solve(c, f, g)
	}
	return t.System.Graph.Opaque(t.solverOf(c), f, g)
}

func (t *Trace) solverOf(c fem.Combination) *solve {
	if t.solves[c] == nil {
		t.solves[c] = &solve{c: c}
	}
	return t.solves[c]
}

// solve is a program.Whole.
type solve struct {
	c      fem.Combination
	factor fem.Factor
	// friction is made once, so that the graph finds equal uses of it.
	friction *friction
}

func (s *solve) solverFor(worker any) fem.Solver {
	stepper := worker.(*Stepper)
	if stepper.solvers[s] == nil {
		stepper.solvers[s] = s.factor(stepper.batch.Medium)
	}
	return stepper.solvers[s]
}

func (s *solve) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	solver := s.solverFor(worker)
	return func(out []lanes.Row, args [][]lanes.Row) { solver.Solve(out, args[0], args[1]) }
}
