package fem

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

const (
	// maxProbedUnknowns is about where probing, which is quadratic, stops being the fastest way.
	maxProbedUnknowns = 500
	varianceTolerance = 2e-7
)

// Variance returns, at each node, the variance of the power applied to a white load:
// the diagonal of (Shift + A)^−2·Exponent M⁻¹.
// It raises a fault where that would take more than minutes.
func (p *Power) Variance() []float64 {
	variance := p.varianceOfUnknowns()
	for _, duplicate := range p.space.Unknowns.Duplicates {
		variance[duplicate] = variance[p.space.Unknowns.Original(duplicate)]
	}
	return variance
}

func (p *Power) varianceOfUnknowns() []float64 {
	s := p.space
	switch {
	case s.Unknowns.Count() <= maxProbedUnknowns:
		return p.varianceByProbing()
	case p.Exponent == 0:
		return s.LocalInverseDiagonal(s.Mass, s.Unknowns.Nodes, varianceTolerance)
	default:
		return p.varianceByPoles()
	}
}

// varianceByProbing uses that the variance at node i is ‖P eᵢ‖², for the power P and a unit load eᵢ.
func (p *Power) varianceByProbing() []float64 {
	s := p.space
	medium := s.NewMedium()
	apply := p.NewApply(medium)
	variance := make([]float64, s.Nodes())
	load := lanes.NewField(s.Nodes())
	response := lanes.NewField(s.Nodes())
	for first := 0; first < s.Unknowns.Count(); first += lanes.Width {
		nodes := s.Unknowns.Nodes[first:min(first+lanes.Width, s.Unknowns.Count())]
		clear(load)
		for lane, node := range nodes {
			load[node][lane] = 1
		}
		apply(response, load)
		var squares lanes.Row
		medium.SquaredNorm(&squares, response)
		for lane, node := range nodes {
			variance[node] = squares[lane]
		}
	}
	return variance
}
