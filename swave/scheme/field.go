package scheme

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Field is a function of x within a Step, such as u or σ·ΔW. It holds a formula and no numbers, so
// it is valid only in the call of Advance that made it. The zero value is the function 0.
type Field struct {
	node  *expr.Node
	trace *stepping.Trace
}

// nodeIn returns the field's formula, and refuses a field of another trace.
func (f Field) nodeIn(trace *stepping.Trace) *expr.Node {
	if f.trace == trace {
		return f.node
	}
	if f.trace != nil {
		trace.Refuse("a field comes from another call of Advance; " +
			"hand it on with Keep and Kept instead")
	}
	return trace.System.Graph.Const(0)
}

// Plus returns the sum of f and the others.
func (f Field) Plus(others ...Field) Field {
	for _, g := range others {
		if f.trace == nil {
			f = g
		} else {
			f.node = f.trace.System.Graph.Add(f.node, g.nodeIn(f.trace))
		}
	}
	return f
}

// Minus returns f − g.
func (f Field) Minus(g Field) Field { return f.Plus(g.Scale(-1)) }

// Times returns the product of f and g at each node.
func (f Field) Times(g Field) Field {
	if f.trace != nil {
		f.node = f.trace.System.Graph.Mul(f.node, g.nodeIn(f.trace))
	}
	return f
}

// Scale returns c·f. If c is not finite, the helper returns an error and runs nothing.
func (f Field) Scale(c float64) Field {
	if f.trace == nil {
		return f
	}
	if math.IsNaN(c) || math.IsInf(c, 0) {
		f.trace.Refuse("Scale got %v; check the scheme's coefficients", c)
	}
	f.node = f.trace.System.Graph.Scale(c, f.node)
	return f
}
