package stepping

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// SolveDamped returns C⁻¹(L f − K g − B h) for C = M + dB + cK, with h taken as 0 at fixed nodes.
//
// Since B = (C − M − cK)/d and L = M, that is C⁻¹(L(f + h/d) − K(g − c h/d)) − h/d.
// So for d > 0 it needs no product with B, and costs one solve like any other.
func (t *Trace) SolveDamped(c, d float64, f, g, h *expr.Node) *expr.Node {
	t.asked.damping = true
	if !(d >= 0 && d <= math.MaxFloat64) {
		t.Refuse("SolveDamped needs a finite weight d ≥ 0 in M + dB + cK, and got %v", d)
	}
	m := t.System
	if m.Operators.Damping == nil || t.err != nil {
		return t.Solve(c, f, g)
	}
	graph := m.Graph
	matrix := fem.Combination{Damping: d, Stiffness: c}
	if t.mode == nil {
		h = graph.Mul(h, m.IsUnknown)
	}
	if d == 0 {
		return graph.Add(t.solve(matrix, f, g), t.friction(matrix, h))
	}
	h = graph.Scale(1/d, h)
	return graph.Sub(t.solve(matrix, graph.Add(f, h), graph.Sub(g, graph.Scale(c, h))), h)
}

// DampingRate returns the γ with Bφ = γMφ for the eigenfunctions φ of a frequency.
func (t *Trace) DampingRate(float64) float64 {
	t.asked.damping = true
	if !t.System.Operators.IsProportional() {
		t.Refuse("it follows each eigenfunction by itself, and a damping that varies in space " +
			"couples them; use a constant damping, or a scheme such as the corrected one")
	}
	return t.System.Operators.DampingRates[0]
}

// friction returns −C⁻¹B h.
func (t *Trace) friction(c fem.Combination, h *expr.Node) *expr.Node {
	o := t.System.Operators
	g := t.System.Graph
	switch {
	case o.Damping == nil || h.Is(0):
		return g.Const(0)
	case t.mode != nil:
		return t.mode.solve(c, g.Scale(-o.DampingRates[0], h), g.Const(0))
	}
	s := t.solverOf(c)
	if s.friction == nil {
		s.friction = &friction{s, o.BlockMatrix(-1, o.Damping, o.Unknowns.Nodes)}
	}
	return g.Opaque(s.friction, h)
}

// friction is a program.Whole.
type friction struct {
	*solve
	minusB *lanes.BlockMatrix
}

func (f *friction) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	solver := f.solverFor(worker)
	load := worker.(*Stepper).newField().Rows
	return func(out []lanes.Row, args [][]lanes.Row) {
		f.minusB.Set(load, args[0])
		solver.SolveLoad(out, load)
	}
}
