package problem

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// addLifting lets the fixed nodes follow the boundary's value.
func (b builder) addLifting() error {
	const key = "boundary_value"
	scope := b.scopeWithout(key, "the boundary's value depends on the place and on t alone", b.U, b.V)
	value, err := b.ParseIn(scope, key, b.equation.BoundaryValue.Build)
	if err != nil || value.Is(0) {
		return err
	}
	differentiate := b.Graph.Partial
	if value.IsOpaque() {
		differentiate = b.Difference
	}
	l := &system.Lifting{Derivatives: [3]*expr.Node{
		value, differentiate(value, b.Time), differentiate(value, b.Time, b.Time),
	}}
	if err := checkLifting(b.System, l); err != nil {
		return err
	}
	b.Lift(l)
	return nil
}
