// Package stepping records what a scheme does in one step, compiles it, and runs it on batches.
package stepping

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Trace collects the expressions of one step.
type Trace struct {
	Model *model.Model
	K     float64
	First bool

	// next gives the state variables their values after the step.
	next map[*expr.Node]*expr.Node
	// earlier is the first step's next; constants are the kept fields taken never to change.
	earlier, constants map[*expr.Node]*expr.Node
	solves             map[float64]*solve
	err                error
}

// Refuse stops the run with an error. The first refusal counts.
func (t *Trace) Refuse(format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf(format, args...)
	}
}

// Next sets u and v after the step.
func (t *Trace) Next(u, v *expr.Node) { t.next[t.Model.U], t.next[t.Model.V] = u, v }

func (t *Trace) slot(name string) *expr.Node { return t.Model.Graph.Var("kept " + name) }

// Keep hands a field on to the next step.
func (t *Trace) Keep(name string, field *expr.Node) { t.next[t.slot(name)] = field }

// Kept returns the field that the previous step kept.
func (t *Trace) Kept(name string) *expr.Node {
	slot := t.slot(name)
	switch {
	case t.First:
		t.Refuse("the first step has no step before it, so it cannot use Kept(%q); test s.First", name)
	case t.earlier[slot] == nil:
		t.Refuse("Kept(%q) finds nothing; call Keep with that name in every step, the first included", name)
	case t.constants[slot] != nil:
		return t.constants[slot]
	}
	return slot
}

// Noise returns Σⱼ eⱼ(x) times the mode's increment of that kind.
func (t *Trace) Noise(kind noise.Kind) *expr.Node {
	if t.Model.ModeCount == 0 {
		return t.Model.Graph.Const(0)
	}
	return t.Model.Graph.Opaque(&noiseFields[kind])
}

type noiseField struct{ kind noise.Kind }

var noiseFields = [noise.Kinds]noiseField{{noise.Plain}, {noise.Weighted}, {noise.SubMesh}}

func (n *noiseField) Combination(worker any) ([]float64, *[]lanes.Row) {
	s := worker.(*Stepper)
	return s.batch.Model.Modes, &s.increments[n.kind]
}

// Solve returns (M + cK)⁻¹(L f − K g).
func (t *Trace) Solve(c float64, f, g *expr.Node) *expr.Node {
	if !(c >= 0 && c <= math.MaxFloat64) {
		t.Refuse("Solve needs a finite weight c ≥ 0 in M + cK, and got %v", c)
	}
	if t.err != nil || f.Is(0) && g.Is(0) {
		return f
	}
	if t.solves[c] == nil {
		t.solves[c] = &solve{c: c}
	}
	return t.Model.Graph.Opaque(t.solves[c], f, g)
}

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
	return func(out []lanes.Row, args [][]lanes.Row) { solver(out, args[0], args[1]) }
}

// lastSigma names the field that every step keeps for SigmaSlope. It costs nothing unless it is read.
const lastSigma = "the last step's σ"

// SigmaSlope returns D_uσ·du + D_vσ·dv + ∂ₜσ·dt at (u, v).
// A derivative counts as zero where it is infinite. Without derivatives, it is the quotient over k.
func (t *Trace) SigmaSlope(u, v, du, dv *expr.Node, dt float64) *expr.Node {
	m, g := t.Model, t.Model.Graph
	if m.Sigma.Kind == expr.Opaque && len(m.Sigma.Args) == 1 && !t.First && u == m.U && du == m.V {
		// A Go function of u alone looks back a step instead, which has the same order and saves a call.
		return g.Scale(1/t.K, g.Sub(m.Sigma, t.Kept(lastSigma)))
	}
	if m.Sigma.IsOpaque() || m.Spec.Quotient {
		ahead := m.At(m.Sigma, g.Add(u, g.Scale(t.K, du)), g.Add(v, g.Scale(t.K, dv)), g.Add(m.Time, g.Const(t.K*dt)))
		return g.Scale(1/t.K, g.Sub(ahead, m.At(m.Sigma, u, v, m.Time)))
	}
	slope := g.Const(0)
	for _, along := range [][2]*expr.Node{{m.U, du}, {m.V, dv}, {m.Time, g.Const(dt)}} {
		value := m.At(m.Partial(m.Sigma, along[0]), u, v, m.Time)
		slope = g.Add(slope, g.Mul(value, along[1]))
	}
	return slope
}
