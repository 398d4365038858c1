package multilevel

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

const (
	// aimedErrors is how many standard errors a plan allows for. It is a tenth above the 1.96 of
	// the margin, so that one round is mostly enough.
	aimedErrors = 2.16
	// mostAdded is how many levels beyond the finest a plan considers.
	mostAdded = 40
)

// plan is a choice of levels, with the samples of each term.
type plan struct {
	base, finest int
	samples      []float64
	// work counts what is left to do.
	work float64
}

// cheapestPlan searches the bases, and the finest levels from the present one on, whose bias is
// given and falls with that order. The work is infinite if no plan meets the tolerance.
func (l *Ladder) cheapestPlan(tolerance, bias, order float64) plan {
	best := plan{base: l.Base, finest: l.Finest + 1, work: math.Inf(1)}
	for added := range mostAdded {
		margin := tolerance - bias/math.Exp2(order*float64(added))
		// The last two corrections stay in the estimate, so that the bias has enough samples.
		for base := l.Lowest; base <= l.Finest-2 && margin > 0; base++ {
			if p := l.planOn(base, l.Finest+added, margin); p.work < best.work {
				best = p
			}
		}
		if !math.IsInf(best.work, 0) && best.finest+judged < l.Finest+added {
			break // The work has begun to rise again.
		}
	}
	return best
}

// planOn finds the cheapest way to a margin ε of z standard errors. A term of variance V and cost C
// gets N = (z/ε)²·√(V/C)·Σ √(VₗCₗ) samples.
func (l *Ladder) planOn(base, finest int, margin float64) plan {
	p := plan{base: base, finest: finest}
	terms := termsOf(base, finest)
	spreads := make([]float64, len(terms))
	sum := 0.0
	for i, term := range terms {
		spreads[i] = aimedErrors * l.deviation(term) / margin
		sum += spreads[i] * math.Sqrt(l.CostOf(term))
	}
	for i, term := range terms {
		cost := l.CostOf(term)
		samples := max(l.pilot(term), spreads[i]/math.Sqrt(cost)*sum)
		p.samples = append(p.samples, samples)
		have := float64(l.terms[term].Own.Samples)
		p.work += cost * max(0, wholeBatches(samples)-wholeBatches(have))
		if math.IsInf(cost, 0) {
			p.work = cost
			break
		}
	}
	return p
}

// deviation estimates that of one sample of a term, also of one that has none yet.
func (l *Ladder) deviation(term study.Term) float64 {
	own := l.terms[term].Own
	if !term.Correction {
		value := l.terms[correction(term.Level)].Value
		if own.Samples == 0 || l.sparse && own.Samples < value.Samples {
			return value.Deviation()
		}
		return own.Deviation()
	}
	if added := term.Level - l.Finest; added > 0 {
		fall := math.Exp2(min(l.strongOrder(), mostOrder) * float64(added))
		return l.deviation(correction(l.Finest)) / fall
	}
	// A few samples tend to miss the large ones, so the level before sets a lower bound.
	if term.Level == l.Finest {
		return max(own.Deviation(), l.terms[correction(term.Level-1)].Own.Deviation()/8)
	}
	return own.Deviation()
}
