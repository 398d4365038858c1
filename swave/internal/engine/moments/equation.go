package moments

import (
	"errors"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// equation is dX = A X dt + Σ Bⱼ X dβⱼ, whose moments obey C′ = A C + C Aᵀ + Σ Bⱼ C Bⱼᵀ.
type equation struct {
	drift, diffusion *propagator
	// nodal stands in for diffusion, unless the system is small.
	nodal []*nodalDiffusion
}

func newEquation(m *system.System) (e equation, err error) {
	if m.F.Uses(m.Time) || m.SigmaUses(m.Time) || m.IsMoved() {
		return e, errors.New("the equation's exact moments need F, sigma and the boundary free of t; " +
			"ask for those of a scheme with a small step instead")
	}
	zero := m.Graph.Const(0)
	e.drift, err = newRate(m, func(t *stepping.Trace) {
		t.Next(m.V, t.SolveDamped(0, 0, t.Force(), m.U, m.V))
	})
	if err != nil {
		return e, err
	}
	e.diffusion, err = newRate(m, func(t *stepping.Trace) {
		force := zero
		for term, sigma := range m.Sigmas() {
			force = m.Graph.Add(force, m.Graph.Mul(sigma, t.Noise(term, brownian.Plain)))
		}
		t.Next(zero, t.SolveDamped(0, 0, force, zero, zero))
	})
	for term := 0; term < len(m.Diffusion) && err == nil && !IsSmall(m); term++ {
		e.nodal = append(e.nodal, newNodalDiffusion(e.diffusion, term))
	}
	return e, err
}

// newRate returns the propagator whose one step gives the rates of change of u and v.
func newRate(m *system.System, rates stepping.Scheme) (*propagator, error) {
	plan, err := stepping.NewPlan(m, rates, 1)
	if err != nil {
		return nil, err
	}
	s, err := newPropagator(plan)
	if err == nil {
		s.isRate = true
		s.stepper.Start()
	}
	return s, err
}

// rate sets dst to weight·C′, as H + Hᵀ for H = A C + ½ Σ Bⱼ C Bⱼᵀ.
func (e equation) rate(dst *matrix, weight float64, c *matrix) {
	clear(dst.data)
	e.drift.apply(dst, weight, step{}, c)
	for _, term := range e.nodal {
		term.add(dst, weight/2, c)
	}
	for j := 0; e.nodal == nil && j < countNormals(e.diffusion); j++ {
		unit := make([]float64, j+1)
		unit[j] = 1
		e.diffusion.applyOnBothSides(dst, weight/2, step{increments: unit}, c)
	}
	dst.add(1, dst.transposeTo(e.drift.spare[0]))
}

// advance sums the Taylor series of C(t + span).
// It gives up where the terms grow so large that digits would be lost.
func (e equation) advance(c *matrix, span float64) (ok bool) {
	nodes := e.drift.System.Space.Nodes()
	sum := c.like()
	term := c.like()
	next := c.like()
	term.add(1, c)
	start := c.sizes(nodes)
	largest := start
	for n := 1.0; n <= 40; n++ {
		e.rate(next, span/n, term)
		term, next = next, term
		sum.add(1, term)
		latest := term.sizes(nodes)
		largest = largest.union(latest)
		if !latest.within(1e-16, largest) {
			continue
		}
		// A field that starts from zero has no size until the step is summed.
		if !largest.within(100, start.union(sum.sizes(nodes))) {
			return false
		}
		c.add(1, sum)
		return true
	}
	return false
}

// OfEquation returns the mean squared norms of the solution that is discrete in space only,
// at rising times from 0 on.
func OfEquation(m *system.System, times []float64, tick func(t float64) error) ([]Norms, error) {
	e, err := newEquation(m)
	if err != nil {
		return nil, err
	}
	c := outer(e.drift.initial(), e.drift.initial())
	var norms []Norms
	t := 0.0
	span := m.T
	for _, until := range times {
		for t < until {
			if err := tick(t); err != nil {
				return nil, err
			}
			size := c.sizes(m.Space.Nodes())
			if !(size[0][0]+size[1][1] < 1e300) || span < 1e-9*m.T {
				return nil, ErrOverflow
			}
			taken := min(span, until-t)
			if e.advance(c, taken) {
				t = min(t+taken, until)
			} else {
				span = taken / 2
			}
		}
		norms = append(norms, e.drift.energy(c, t))
	}
	return norms, nil
}
