package stepping

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Solve returns (M + cK)⁻¹(L f − K g).
func (t *Trace) Solve(c float64, f, g *expr.Node) *expr.Node {
	if !(c >= 0 && c <= math.MaxFloat64) {
		t.Refuse("Solve needs a finite weight c ≥ 0 in M + cK, and got %v", c)
	}
	if t.err != nil || f.Is(0) && g.Is(0) {
		return f
	}
	if t.mode != nil {
		return t.mode.solve(c, f, g)
	}
	if t.solves[c] == nil {
		t.solves[c] = &solve{c: c}
	}
	return t.System.Graph.Opaque(t.solves[c], f, g)
}

// solve is a program.Whole.
type solve struct {
	c      float64
	factor fem.Factor
}

func (s *solve) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	stepper := worker.(*Stepper)
	if stepper.solvers[s] == nil {
		stepper.solvers[s] = s.factor(stepper.batch.Medium)
	}
	solver := stepper.solvers[s]
	return func(out []lanes.Row, args [][]lanes.Row) { solver.Solve(out, args[0], args[1]) }
}
