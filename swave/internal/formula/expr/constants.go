package expr

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/wide"
)

// KeepRange says whether constants stay apart where merging them would overflow or underflow.
// Then cosh(1000x)/cosh(1000) has a value, though cosh(1000) is no float64.
func (g *Graph) KeepRange(keep bool) { g.keepsRange = keep }

// mayFold reports whether a constant with this value may become a float64.
func (g *Graph) mayFold(value wide.Number) bool { return !g.keepsRange || value.Fits() }

func (g *Graph) mayMerge(p, q float64) bool {
	return math.Abs(p) == 1 || math.Abs(q) == 1 || g.mayFold(wide.Of(p).Mul(wide.Of(q)))
}

// sheltered is n with its constant factor inside a call of abs, where no other merges with it.
func (g *Graph) sheltered(n *Node) *Node {
	factor, rest := g.split(n)
	size := g.applied(functions["abs"], g.Const(math.Abs(factor)))
	return g.Scale(math.Copysign(1, factor), g.Mul(size, rest))
}

// HasWideConstant reports whether a part of n without variables lies outside the range of float64.
func HasWideConstant(n *Node) bool {
	return n.Contains(func(m *Node) bool {
		return len(m.Args) > 0 && m.Kind != Opaque &&
			!slices.ContainsFunc(m.Args, func(arg *Node) bool { return arg.Kind != Constant })
	})
}

// AlwaysOverflows reports whether a wide constant makes n infinite at each of some ordinary points.
func AlwaysOverflows(n *Node) bool {
	if !HasWideConstant(n) || n.IsOpaque() {
		return false
	}
	tape := wholeTape(n)
	evaluate := tape.NewEvaluator()
	return !slices.ContainsFunc([]float64{0.37, -0.61, 0.013, 1.3, 170}, func(x float64) bool {
		return magnitude.IsFinite(evaluate(slices.Repeat([]float64{x}, len(tape.Inputs))).Float())
	})
}
