package noise

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// fewSines are always summed by a table.
const fewSines = 48

// FromModes interpolates the modes that the mesh resolves. The interpolant of any other would pose
// as a low mode, so it is projected. Sines take the transform where that is faster. ctx may be nil.
func FromModes(ctx context.Context, space *fem.Space, modes []Function) (_ Noise, err error) {
	d := newDiscretiser(ctx, space, modes)
	sines := d.findSines()
	if sines == nil || sines.transform.Cost() >= float64(len(sines.terms))*float64(space.Nodes()) {
		return d.tabulateAll()
	}
	sines.table, err = d.tabulate(sines.others)
	return sines, err
}

// discretiser puts modes on a mesh.
type discretiser struct {
	ctx   context.Context
	space *fem.Space
	modes []Function
	test  func() *interpolationTest
}

func newDiscretiser(ctx context.Context, space *fem.Space, modes []Function) *discretiser {
	test := sync.OnceValue(func() *interpolationTest { return newInterpolationTest(space.Mesh) })
	return &discretiser{cmp.Or(ctx, context.Background()), space, modes, test}
}

func (d *discretiser) resolves(f Function) bool { return d.test().passes(f(d.test().points)) }

func (d *discretiser) tabulateAll() (*table, error) {
	return d.tabulate(lists.Spread(len(d.modes), len(d.modes)))
}

// tabulate makes a table of the chosen modes.
func (d *discretiser) tabulate(chosen []int) (*table, error) {
	grid := d.space.Mesh
	if err := checkTable(len(chosen), float64(len(grid.Points))); err != nil {
		return nil, err
	}
	t := newTable(d.space, len(chosen), Structure{GivenVariance: d.variance})
	for column, j := range chosen {
		// Projecting thousands of modes takes minutes.
		if err := d.ctx.Err(); err != nil {
			return nil, err
		}
		values := d.modes[j](grid.Points)
		if magnitude.IsFinite(magnitude.Largest(values)) && !d.resolves(d.modes[j]) {
			values = project(d.space, d.modes[j])
			t.structure.Projected++
		}
		node := slices.IndexFunc(values, func(x float64) bool { return !magnitude.IsFinite(x) })
		if node >= 0 {
			return nil, fmt.Errorf("mode %d is %v at %s; a mode must be finite at every node",
				j+1, values[node], grid.Place(grid.Points[node]))
		}
		t.setMode(column, values)
	}
	return t, nil
}

func (d *discretiser) variance(points []mesh.Point) []float64 {
	variance := make([]float64, len(points))
	for _, mode := range d.modes {
		for i, value := range mode(points) {
			variance[i] += value * value
		}
	}
	return variance
}
