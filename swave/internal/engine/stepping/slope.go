package stepping

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// lastSigma names the field that every step keeps for SigmaSlope. It costs nothing unless it is
// read.
func lastSigma(term int) string { return fmt.Sprint("the last step's σ ", term) }

// SigmaSlope returns D_uσ·du + D_vσ·dv + ∂ₜσ·dt at (u, v), for the σ of one term.
// A derivative counts as zero where it is infinite, and is cut off beside such a point.
// Without derivatives, it is the quotient over k.
func (t *Trace) SigmaSlope(term int, u, v, du, dv *expr.Node, dt float64) *expr.Node {
	m := t.System
	g := m.Graph
	sigma := m.Diffusion[term].Sigma
	isGoFunctionOfU := sigma.Kind == expr.Opaque && len(sigma.Args) == 1
	if isGoFunctionOfU && !t.First && u == m.U && du == m.V {
		// Looking back a step has the same order and saves a call.
		return g.Scale(1/t.K, g.Sub(sigma, t.Kept(lastSigma(term))))
	}
	if sigma.IsOpaque() || m.Quotient {
		uAhead := g.Add(u, g.Scale(t.K, du))
		vAhead := g.Add(v, g.Scale(t.K, dv))
		timeAhead := g.Add(m.Time, g.Const(t.K*dt))
		ahead := m.At(sigma, uAhead, vAhead, timeAhead)
		return g.Scale(1/t.K, g.Sub(ahead, m.At(sigma, u, v, m.Time)))
	}
	steepest := float64(steep)
	if !t.First && dv.Is(0) && dt == 0 {
		steepest = steepInPaper
	}
	slope := g.Const(0)
	for _, along := range [][2]*expr.Node{{m.U, du}, {m.V, dv}, {m.Time, g.Const(dt)}} {
		partial := m.Partial(sigma, along[0])
		if !along[1].Is(0) {
			partial = m.PartialOver(t.K, steepest, sigma, along[0])
		}
		slope = g.Add(slope, g.Mul(m.At(partial, u, v, m.Time), along[1]))
	}
	return slope
}
