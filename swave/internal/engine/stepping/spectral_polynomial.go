package stepping

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/linalg/transform"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// byPolynomial is Spectral where the eigenfunctions are not known.
func (t *Trace) byPolynomial(factor func(float64) float64, f *expr.Node) *expr.Node {
	space := t.System.Operators
	low, bound := space.FrequencyRange()
	finite := func(omega float64) float64 { return t.finite(factor, omega) }
	series := transform.Chebyshev(finite, low, bound)
	if series == nil {
		t.Refuse("on this mesh Spectral needs a polynomial in ω², "+
			"and none of degree up to %d fits its function "+
			"for ω up to %.3g, which is %.3g divided by the step; "+
			"use a smaller step or a mesh without tiny cells, "+
			"and a function that is smooth in ω² and loses no digits near 0, "+
			"as cos(kω) and sin(kω)/ω are", transform.MaxDegree, bound, t.K*bound)
	}
	if t.err != nil || f.Is(0) {
		return f
	}
	g := t.System.Graph
	projected := t.Solve(0, f, g.Const(0))
	return g.Opaque(&polynomial{
		series: [][]float64{series},
		bound:  bound,
		mass:   t.solverOf(fem.Combination{}),
		nodes:  space.Nodes(),
	}, projected)
}

// polynomial is a program.Whole: the sum of a Chebyshev series in 1 − 2A/bound² applied to each of
// its arguments, which are zero at the fixed nodes. Each degree takes one solve with M.
type polynomial struct {
	series [][]float64
	bound  float64
	mass   *solve
	nodes  int
}

// NewWhole runs Clenshaw's recurrence for b in terms of its differences, after Reinsch, which keeps
// the digits of the low frequencies.
func (p *polynomial) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	solve := p.mass.NewWhole(worker)
	b := lanes.NewField(p.nodes)
	minusAb := lanes.NewField(p.nodes)
	zeroAndB := [][]lanes.Row{lanes.NewField(p.nodes), b}
	weight := 2 / p.bound / p.bound
	degree := 0
	for _, series := range p.series {
		degree = max(degree, len(series)-1)
	}
	return func(difference []lanes.Row, args [][]lanes.Row) {
		clear(difference)
		clear(b)
		for k := degree; k >= 0; k-- {
			for i, series := range p.series {
				if k < len(series) {
					lanes.AddScaled(difference, series[k], args[i])
				}
			}
			if k == 0 {
				return
			}
			lanes.AddScaled(b, 1, difference)
			solve(minusAb, zeroAndB)
			// The last round, which leaves the result, takes half the weight of the others.
			lanes.AddScaled(difference, float64(min(k, 2))*weight, minusAb)
		}
	}
}

func (p *polynomial) bytes() (shared, each float64) {
	for _, series := range p.series {
		shared += 8 * float64(cap(series))
	}
	return shared, 3 * float64(p.nodes) * lanes.RowBytes
}
