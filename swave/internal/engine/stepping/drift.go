package stepping

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Force returns a nodal function whose load is that of all drift terms, after by, if that is not
// empty, has differentiated each of their parts as in Partial.
func (t *Trace) Force(by string) *expr.Node {
	m := t.System
	g := m.Graph
	derived := func(f *expr.Node) *expr.Node {
		if by == "" {
			return f
		}
		return t.Partial(f, by)
	}
	nodal := derived(m.F)
	displacement := derived(m.Sum(func(term system.Drift) *expr.Node { return term.Displacement }))
	velocity := derived(m.Sum(func(term system.Drift) *expr.Node { return term.Velocity }))
	// A solve is zero at the fixed nodes, so these have the loads −K g and −B h.
	pull := t.Solve(0, g.Const(0), displacement)
	return g.Add(nodal, g.Add(pull, t.friction(fem.Combination{}, velocity)))
}
