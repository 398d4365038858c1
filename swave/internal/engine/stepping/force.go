package stepping

import (
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Force returns F, with the pull −M⁻¹K g of a boundary's value.
func (t *Trace) Force() *expr.Node {
	m := t.System
	if m.Drive == nil {
		return m.F
	}
	return m.Graph.Add(m.F, t.pull(m.Drive.Derivatives[0]))
}

// ForcePartial is Partial for Force.
func (t *Trace) ForcePartial(by string) *expr.Node {
	m := t.System
	derivative := t.Partial(m.F, by)
	if m.Drive == nil || strings.Trim(by, "t") != "" {
		return derivative
	}
	return m.Graph.Add(derivative, t.pull(t.Partial(m.Drive.Derivatives[0], by)))
}

// pull is zero at the fixed nodes, so its load is −K g.
func (t *Trace) pull(g *expr.Node) *expr.Node { return t.Solve(0, t.System.Graph.Const(0), g) }
