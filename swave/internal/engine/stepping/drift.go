package stepping

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Force returns a nodal function whose load is that of all drift terms.
func (t *Trace) Force() *expr.Node { return t.ForceBy(func(f *expr.Node) *expr.Node { return f }) }

// ForceBy is Force, with a linear map such as a derivative applied to each part of the terms.
func (t *Trace) ForceBy(derived func(*expr.Node) *expr.Node) *expr.Node {
	m := t.System
	g := m.Graph
	nodal := derived(m.F)
	displacement := derived(m.Sum(func(term system.Drift) *expr.Node { return term.Displacement }))
	velocity := derived(m.Sum(func(term system.Drift) *expr.Node { return term.Velocity }))
	// A solve is zero at the fixed nodes, so these have the loads −K g and −B h.
	pull := t.Solve(0, g.Const(0), displacement)
	return g.Add(nodal, g.Add(pull, t.friction(fem.Combination{}, velocity)))
}
