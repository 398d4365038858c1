package moments

import (
	"errors"
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
)

// Products returns the mean inner products of a fine and a coarse run on the same path, at the
// coarse run's times.
func Products(finePlan, coarsePlan *stepping.Plan, options Options, tick Tick) ([]Norms, error) {
	p, err := newPair(finePlan, coarsePlan)
	if err != nil {
		return nil, err
	}
	space := finePlan.System.Space
	dual := newDualProduct(space, options.Dual)
	ratio := finePlan.Steps / coarsePlan.Steps
	norms := []Norms{p.product().norms(space, space.Mass, dual)}
	advanceFine := p.advanceFine
	if p.rule == nil {
		advanceFine = p.advanceLinear
	}
	for n := range coarsePlan.Steps {
		for i := range ratio {
			advanceFine(n*ratio+i, finePlan.Time(i))
			p.moments, p.next = p.next, p.moments
			if err := tick(); err != nil {
				return nil, err
			}
		}
		p.advanceCoarse(n)
		norms = append(norms, p.product().norms(space, space.Mass, dual))
	}
	return norms, nil
}

// pair is a fine run X and a coarse run Y. A coarse step is A₀ + Σ zₐAₐ in its increments z.
// So the fine steps within it carry E[X Yᵀ] and each E[zₐ X Yᵀ].
type pair struct {
	fine, coarse *propagator
	// rule is nil where advanceLinear serves.
	rule []point
	// count is the number of increments: ΔW for each mode, then W̃ for each if a run reads it.
	count int
	// moments holds each E[zₐ X Yᵀ], with z summed so far, and last E[X Yᵀ].
	moments []*matrix
	// next and spare serve advanceFine.
	next  []*matrix
	spare *matrix
}

func newPair(finePlan, coarsePlan *stepping.Plan) (*pair, error) {
	fine, err := newPropagator(finePlan)
	if err != nil {
		return nil, err
	}
	coarse, err := newPropagator(coarsePlan)
	if err != nil {
		return nil, err
	}
	if coarse.degree > 1 {
		return nil, errors.New("exact errors need a scheme that is linear in the noise; " +
			"sample this one, or let it serve as the reference only")
	}
	count := countNormals(fine, coarse)
	if err := memory.Check(8 * float64((2*count+10)*fine.size*coarse.size)); err != nil {
		return nil, err
	}
	p := &pair{fine: fine, coarse: coarse, count: count}
	work := float64(count+1) * float64(fine.Steps) * fine.stepWork(coarse.size)
	if IsSmall(fine.System) || fine.degree > 1 {
		p.rule, err = fine.rule(count, work)
	} else {
		err = fine.checkWork(2 * work)
	}
	if err != nil {
		return nil, err
	}
	p.spare = newMatrix(fine.size, coarse.size)
	for range count + 1 {
		p.moments = append(p.moments, p.spare.like())
		p.next = append(p.next, p.spare.like())
	}
	p.product().add(1, outer(fine.initial(), coarse.initial()))
	return p, nil
}

// product returns E[X Yᵀ].
func (p *pair) product() *matrix { return p.moments[p.count] }

// advanceFine sets next by fine step n, which starts that long after the coarse step.
func (p *pair) advanceFine(n int, elapsed float64) {
	modes := p.fine.System.Modes()
	for a, next := range p.next {
		clear(next.data)
		for _, point := range p.rule {
			increments := p.fine.incrementsOf(point.normals)
			// The coarse ΔW gains the fine one. The coarse W̃ gains the fine W̃ + elapsed·ΔW.
			copy(p.spare.data, p.moments[a].data)
			if a < p.count {
				p.spare.add(increments[a], p.product())
			}
			if a >= modes && a < p.count {
				p.spare.add(elapsed*increments[a-modes], p.product())
			}
			p.fine.apply(next, point.weight, step{n: n, increments: increments}, p.spare)
		}
	}
}

// advanceLinear is advanceFine for a fine step A(ξ) that is linear in its normals. If zₐ gains
// size·(d·ξ) with a unit vector d, then E[(d·ξ) A(ξ)] = A(d) − A(0), so no cubature is needed.
func (p *pair) advanceLinear(n int, elapsed float64) {
	modes := p.fine.System.Modes()
	k := p.fine.Time(1)
	for a, next := range p.next {
		clear(next.data)
		p.fine.apply(next, 1, step{n: n}, p.moments[a])
	}
	for a, next := range p.next[:p.count] {
		d := make([]float64, p.count)
		size := math.Sqrt(k)
		if a < modes {
			d[a] = 1
		} else {
			ofXi := k/2 + elapsed
			ofEta := k / math.Sqrt(12)
			length := math.Hypot(ofXi, ofEta)
			d[a-modes] = ofXi / length
			d[a] = ofEta / length
			size *= length
		}
		p.fine.apply(next, size, step{n: n, increments: p.fine.incrementsOf(d)}, p.product())
		next.add(-size, p.next[p.count])
	}
}

// advanceCoarse takes coarse step n, once the fine steps within it are taken.
func (p *pair) advanceCoarse(n int) {
	coarse := p.coarse
	k := coarse.Time(1)
	withoutNoise := step{n: n}
	sum := newMatrix(coarse.size, p.fine.size)
	transposed := sum.like()
	coarse.apply(sum, 1, withoutNoise, p.product().transposeTo(transposed))
	for a, moment := range p.moments[:p.count] {
		// Aₐ is a difference of two steps. An increment of the usual size keeps its digits.
		size := math.Sqrt(k)
		if a >= coarse.System.Modes() {
			size *= k
		}
		withNoise := step{n: n, increments: make([]float64, p.count)}
		withNoise.increments[a] = size
		moment.transposeTo(transposed)
		coarse.apply(sum, 1/size, withNoise, transposed)
		coarse.apply(sum, -1/size, withoutNoise, transposed)
		clear(moment.data)
	}
	sum.transposeTo(p.product())
}
