package stepping

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// bySines is Spectral on an even interval. Its three stages are nodes of their own, so that the
// graph analyses each field once.
func (t *Trace) bySines(
	basis *fem.SineBasis, factor func(float64) float64, f *expr.Node,
) *expr.Node {
	g := t.System.Graph
	cells := len(basis.Frequencies) + 1
	scale := &gains{values: make([]float64, cells+1), one: []lanes.Row{lanes.Splat(1)}}
	for j, value := range t.tabulate(factor, basis.Frequencies) {
		scale.values[j+1] = value * (2 / float64(cells))
	}
	if f.Is(0) {
		return f
	}
	amplitudes := g.Opaque((*analysis)(basis), f)
	return g.Opaque((*synthesis)(basis), g.Mul(g.Opaque(scale), amplitudes))
}

// These are program.Wholes. They have the address of their basis, and the graph tells them apart by
// their arguments: a scheme never holds the scaled amplitudes that a synthesis takes.
type (
	analysis  fem.SineBasis
	synthesis fem.SineBasis
)

func (a *analysis) NewWhole(any) func([]lanes.Row, [][]lanes.Row) {
	return func(out []lanes.Row, args [][]lanes.Row) {
		(*fem.SineBasis)(a).Analyse(out, args[0])
	}
}

func (s *synthesis) NewWhole(any) func([]lanes.Row, [][]lanes.Row) {
	return func(out []lanes.Row, args [][]lanes.Row) {
		(*fem.SineBasis)(s).Synthesise(out, args[0])
	}
}

func (s *synthesis) bytes() (shared, each float64) { return (*fem.SineBasis)(s).Bytes() }

// gains is a program.Source with one number for each row, which so needs no field.
type gains struct {
	values []float64
	one    []lanes.Row
}

func (g *gains) Combination(any) ([]float64, *[]lanes.Row) { return g.values, &g.one }

func (g *gains) bytes() (shared, each float64) { return 8 * float64(len(g.values)), 0 }
