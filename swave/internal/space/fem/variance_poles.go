package fem

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/linalg/transform"
)

const (
	// maxVarianceWork limits the multiplications of all factors, whose inverses take minutes then.
	// It does not depend on the machine, so neither does the refusal.
	maxVarianceWork = sparse.MaxWork
	// complexCost is the time of a complex pole against that of a real one.
	complexCost = 2.5

	needsVariance = "this scheme needs the variance of the noise at each node"
	otherSchemes  = "the corrected or the Crank–Nicolson scheme"
)

// varianceByPoles writes the power as a sum of fractions. Each is the diagonal of one inverse.
func (p *Power) varianceByPoles() []float64 {
	s := p.space
	analysis := s.analysisForInverse()
	if analysis == nil {
		p.refuseVariance()
	}
	low := s.LowestBound(p.Shift)
	poles := p.affordablePoles(low, analysis)
	shifted := s.newPencil()
	shape := analysis.Supernodes()
	inverter := sparse.NewInverter[float64](shape)
	if smoothness := 2 * p.Exponent; smoothness > 2 {
		// The sum's error is relative to the power of low, which must be near the largest power.
		low = raiseBound(low, math.Pow(2, 1/(smoothness-1)), func(bound float64) bool {
			return slices.Min(inverter.Factor(shifted.real(bound, p.Shift/bound-1))) > 0
		})
		poles = p.affordablePoles(low, analysis)
	}

	variance := make([]float64, s.Nodes())
	var complexPoles []transform.Pole
	for _, pole := range poles {
		if imag(pole.Shift) != 0 {
			complexPoles = append(complexPoles, pole)
			continue
		}
		matrix := shifted.real(low, p.Shift/low+real(pole.Shift))
		floats.AddScaled(variance, real(pole.Weight), inverter.Diagonal(matrix))
	}
	if complexPoles != nil {
		inverter := sparse.NewInverter[complex128](shape)
		for _, pole := range complexPoles {
			matrix := shifted.complex(low, complex(p.Shift/low, 0)+pole.Shift)
			for node, entry := range inverter.Diagonal(matrix) {
				variance[node] += real(pole.Weight * entry)
			}
		}
	}
	// The power of low may leave the range of a float64 where the variance does not.
	scale := math.Pow(low, -p.Exponent)
	for node, sum := range variance {
		variance[node] = max(0, sum) * scale * scale
	}
	return variance
}

func (s *Space) analysisForInverse() *sparse.Analysis {
	if s.isTridiagonal() || s.isBordered() {
		return s.Analyse(s.Unknowns.Nodes, math.MaxInt)
	}
	return s.analysis()
}

// affordablePoles returns those of the power, for eigenvalues in units of low.
func (p *Power) affordablePoles(low float64, analysis *sparse.Analysis) []transform.Pole {
	high := p.Shift + p.space.EigenvalueBound()
	poles := transform.PowerPoles(2*p.Exponent, high/low, varianceTolerance)
	if poles == nil {
		fault.Raise(errors.New(needsVariance + ", and the frequencies of the mesh span too many " +
			"decades for that; use less grading or contrast in a, or " + otherSchemes))
	}
	work := 0.0
	for _, pole := range poles {
		if imag(pole.Shift) == 0 {
			work += analysis.Work
		} else {
			work += complexCost * analysis.Work
		}
	}
	if work > maxVarianceWork {
		p.refuseVariance()
	}
	return poles
}

func (p *Power) refuseVariance() {
	fault.Raise(fmt.Errorf("%s, which takes too long for the smoothness %v on %d nodes; "+
		"use a coarser mesh, or %s", needsVariance, 2*p.Exponent, p.space.Nodes(), otherSchemes))
}

// raiseBound returns a lower bound within a ratio of the best, given one that is less sharp.
func raiseBound(low, ratio float64, isBound func(float64) bool) float64 {
	step := 2.0
	for isBound(low * step) {
		low *= step
	}
	for step > ratio {
		step = math.Sqrt(step)
		if isBound(low * step) {
			low *= step
		}
	}
	return low
}

// pencil makes the matrices K/unit + t·M, from the sums of their rows over the unknowns.
type pencil struct {
	*Space
	massSums, stiffnessSums []float64
}

func (s *Space) newPencil() pencil {
	p := pencil{s, make([]float64, s.Nodes()), make([]float64, s.Nodes())}
	for _, node := range s.Unknowns.Nodes {
		// A whole row of K adds up to zero but for rounding, unless there is a term without a
		// slope.
		row := s.Stiffness[s.Start[node]:s.Start[node+1]]
		if sum := floats.Sum(row); math.Abs(sum) > 1e-13*floats.Norm(row, 1) {
			p.stiffnessSums[node] = sum
		}
		for at := s.Start[node]; at < s.Start[node+1]; at++ {
			if s.Unknowns.IsFixed(int(s.Columns[at])) {
				p.stiffnessSums[node] -= s.Stiffness[at]
			} else {
				p.massSums[node] += s.Mass[at]
			}
		}
	}
	return p
}

func (p pencil) real(unit, t float64) sparse.Matrix[float64] {
	return combine(p, func(k, m float64) float64 { return k/unit + t*m })
}

func (p pencil) complex(unit float64, t complex128) sparse.Matrix[complex128] {
	return combine(p, func(k, m float64) complex128 { return complex(k/unit+real(t)*m, imag(t)*m) })
}

func combine[T sparse.Number](p pencil, sum func(k, m float64) T) sparse.Matrix[T] {
	return sparse.Matrix[T]{
		Entry:  func(at int) T { return sum(p.Stiffness[at], p.Mass[at]) },
		RowSum: func(node int32) T { return sum(p.stiffnessSums[node], p.massSums[node]) },
	}
}
