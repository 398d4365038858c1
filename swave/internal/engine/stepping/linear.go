package stepping

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// Degrees bounds the degrees of a step as a polynomial in the state and in the noise.
func (p *Plan) Degrees() (inState, inNoise int) {
	for _, update := range slices.Concat(p.updates[:]...) {
		inState = max(inState, expr.Degree(update, p.isSlot, isLinearWhole))
		inNoise = max(inNoise, expr.Degree(update, readsNoise, isLinearWhole))
	}
	return inState, inNoise
}

// Homogeneous returns an affine plan as a linear one. Its last state field stands for the
// number 1, and multiplies all that the steps add to the state.
func (p *Plan) Homogeneous() *Plan {
	g := p.System.Graph
	one := g.Var("the number 1")
	linear := *p
	linear.slots = append(slices.Clone(p.slots), one)
	for phase := range p.updates {
		var homogeneous []*expr.Node
		for _, update := range p.updates[phase] {
			homogeneous = append(homogeneous, g.Homogeneous(update, p.isSlot, one))
		}
		linear.updates[phase] = append(homogeneous, one)
		linear.programs[phase] = program.Compile(
			linear.updates[phase], p.System.Variation, linear.slots...)
	}
	return &linear
}
