package stepping

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// IsAdditive reports whether a step is A·state + B·increments + c.
func (p *Plan) IsAdditive() bool {
	counts := func(n *expr.Node) bool { return p.isSlot(n) || readsNoise(n) }
	return !slices.ContainsFunc(slices.Concat(p.updates[:]...), func(update *expr.Node) bool {
		return expr.Degree(update, counts, isLinearWhole) > 1
	})
}

// Parts returns the plans whose steps are A·state and B·increments, for an additive plan.
func (p *Plan) Parts() (ofState, ofNoise *Plan) { return p.part(p.isSlot), p.part(readsNoise) }

func (p *Plan) part(counts func(*expr.Node) bool) *Plan {
	g := p.System.Graph
	part := *p
	for phase, updates := range p.updates {
		part.updates[phase] = nil
		for _, update := range updates {
			part.updates[phase] = append(part.updates[phase], g.Homogeneous(update, counts, g.Const(0)))
		}
		part.programs[phase] = program.Compile(part.updates[phase], p.System.Variation)
	}
	return &part
}

// UsesTime reports whether a step depends on t, be it only within a fixed point.
func (p *Plan) UsesTime() (found bool) {
	for _, update := range slices.Concat(p.updates[:]...) {
		walk(update, func(n *expr.Node) { found = found || n == p.System.Time })
	}
	return found
}

// StartsAlike reports whether the first step is known to be the same as later ones.
func (p *Plan) StartsAlike() bool { return slices.Equal(p.updates[0], p.updates[1]) }

// DenseProducts counts the functions of A that a later step applies by dense matrices.
func (p *Plan) DenseProducts() int {
	dense := map[*expr.Node]bool{}
	for _, update := range p.updates[1] {
		walk(update, func(n *expr.Node) {
			if _, isDense := n.Payload.(*spectral); isDense {
				dense[n] = true
			}
		})
	}
	return len(dense)
}
