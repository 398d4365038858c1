package moments

import (
	"errors"
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
)

// Tick is called after each step, and stops the work by returning an error.
type Tick func() error

// OfScheme returns the mean squared norms of a scheme's solution, after each number of steps from 0 on.
func OfScheme(plan *stepping.Plan, tick Tick) ([]Norms, error) {
	s, err := newSystem(plan)
	if err != nil {
		return nil, err
	}
	rule, space := cubature(countNormals(s), s.degree), plan.Model.Space
	c := outer(s.initial(), s.initial())
	norms, next := []Norms{c.norms(space)}, c.like()
	for n := range plan.Steps {
		clear(next.data)
		for _, p := range rule {
			s.sandwich(next, p.weight, c, n, s.incrementsOf(p.normals), 1)
		}
		c, next = next, c
		norms = append(norms, c.norms(space))
		if last := norms[n+1]; !(math.Abs(last[0]+last[1]+last[2]) < 1e300) {
			return nil, ErrOverflow
		}
		if err := tick(); err != nil {
			return nil, err
		}
	}
	return norms, nil
}

// Products returns the mean inner products of a fine and a coarse run on the same path, at the coarse run's times.
//
// A coarse step is A₀ + Σ zₐAₐ in its increments z. So the fine steps within it carry E[X Yᵀ] and each E[zₐ X Yᵀ].
func Products(finePlan, coarsePlan *stepping.Plan, tick Tick) ([]Norms, error) {
	fine, err := newSystem(finePlan)
	if err != nil {
		return nil, err
	}
	coarse, err := newSystem(coarsePlan)
	if err != nil {
		return nil, err
	}
	if coarse.degree > 1 {
		return nil, errors.New("exact errors need a scheme that is linear in the noise; Milstein's can serve as the reference only")
	}
	count, modes, ratio := countNormals(fine, coarse), fine.Model.ModeCount, fine.Steps/coarse.Steps
	if err := memory.Check(8 * float64((2*count+10)*fine.size*coarse.size)); err != nil {
		return nil, err
	}
	rule, space := cubature(count, fine.degree), fine.Model.Space
	product := outer(fine.initial(), coarse.initial())
	norms, spare := []Norms{product.norms(space)}, product.like()
	// The last of each set is E[X Yᵀ] itself.
	weighted, next := make([]*matrix, count+1), make([]*matrix, count+1)
	for a := range weighted {
		weighted[a], next[a] = product.like(), product.like()
	}
	for n := range coarse.Steps {
		for _, m := range weighted {
			clear(m.data)
		}
		weighted[count].add(1, product)
		for i := range ratio {
			for a := range next {
				clear(next[a].data)
				for _, p := range rule {
					increments := fine.incrementsOf(p.normals)
					copy(spare.data, weighted[a].data)
					if a < count {
						spare.add(increments[a], weighted[count])
					}
					if a >= modes && a < count {
						spare.add(fine.Time(i)*increments[a-modes], weighted[count])
					}
					fine.apply(next[a], p.weight, spare, n*ratio+i, increments, 1)
				}
			}
			weighted, next = next, weighted
			if err := tick(); err != nil {
				return nil, err
			}
		}
		sum, turned := newMatrix(coarse.size, fine.size), newMatrix(coarse.size, fine.size)
		coarse.apply(sum, 1, weighted[count].transposeTo(turned), n, nil, 1)
		for a := range count {
			// Aₐ is a difference of two steps, which keeps its digits for an increment of the usual size.
			increments := make([]float64, count)
			increments[a] = math.Sqrt(coarse.Time(1))
			if a >= modes {
				increments[a] *= coarse.Time(1)
			}
			coarse.apply(sum, 1/increments[a], weighted[a].transposeTo(turned), n, increments, 1)
			coarse.apply(sum, -1/increments[a], turned, n, nil, 1)
		}
		norms = append(norms, sum.transposeTo(product).norms(space))
	}
	return norms, nil
}
