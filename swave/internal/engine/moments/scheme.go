package moments

import (
	"cmp"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
)

// Tick is called after each step, and stops the work by returning an error.
type Tick func() error

// OfScheme returns the mean squared norms of a scheme's solution, after each number
// of steps from 0 on.
func OfScheme(plan *stepping.Plan, options Options, tick Tick) ([]Norms, error) {
	s, err := newPropagator(plan)
	if err != nil {
		return nil, err
	}
	rule, err := s.rule(countNormals(s), 2*float64(plan.Steps)*s.stepWork(s.size))
	if err != nil {
		return nil, err
	}
	s.dual = newDualProduct(plan.System.Space, options.Dual)
	c := outer(s.initial(), s.initial())
	next := c.like()
	read := func(n int) Norms {
		if options.Energy {
			return s.energy(c, plan.Time(n))
		}
		return s.norms(c, plan.System.Space.Mass)
	}
	norms := []Norms{read(0)}
	for n := range plan.Steps {
		clear(next.data)
		for _, p := range rule {
			a := step{n: n, increments: s.incrementsOf(p.normals)}
			s.applyOnBothSides(next, p.weight, a, c)
		}
		c, next = next, c
		norms = append(norms, read(n+1))
		if !norms[n+1].isMeasurable() {
			return nil, cmp.Or(s.stepper.Stalled(), ErrOverflow)
		}
		if err := tick(); err != nil {
			return nil, err
		}
	}
	return norms, nil
}
