package sparse

import (
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Difference is A f − B g in some rows, for two matrices of one pattern. Workers share it.
// Where the processor allows, the rows of a stencil take a loop of their own, to the same bits.
type Difference struct {
	nodes int
	// stencil may be nil.
	stencil   *stencil
	diagonals []diagonal
	weights   []float64

	inAllRows, inOtherRows func() []chunk
}

// chunk has both products in a few rows, so that the second finds the first's result in the cache.
type chunk struct{ a, minusB *lanes.BlockMatrix }

// NewDifference prepares it for the given rows, none of which may be zero in either matrix.
func (p *Pattern) NewDifference(a, b []float64, rows []int32) *Difference {
	chunks := func(rows []int32) func() []chunk {
		return sync.OnceValue(func() (all []chunk) {
			for some := range slices.Chunk(rows, max(768, p.Rows()/64)) {
				all = append(all, chunk{p.BlockMatrix(1, a, some), p.BlockMatrix(-1, b, some)})
			}
			return all
		})
	}
	d := &Difference{nodes: p.Rows(), inAllRows: chunks(rows)}
	if lanes.CanFuse() {
		d.stencil = p.findStencil(rows)
	}
	if d.stencil != nil {
		d.inOtherRows = chunks(d.stencil.others)
		d.diagonals, d.weights = d.stencil.weights(p, a, b)
	}
	return d
}

// NewProduct returns one worker's function that sets the rows of dst, which must not be f or g.
func (d *Difference) NewProduct() func(dst, f, g []lanes.Row) {
	out := lanes.Field(nil)
	in := [2]*lanes.Operand{lanes.Field(nil), lanes.Field(nil)}
	if d.stencil == nil {
		return byChunks(d.inAllRows())
	}
	statement := lanes.Statement{Call: lanes.Call{Out: [2]*lanes.Operand{out}}, Matrix: d.weights}
	for _, term := range d.diagonals {
		statement.Neighbours = append(statement.Neighbours, lanes.Neighbour{
			Field: in[term.matrix], Distance: d.stencil.distances[term.entry],
		})
	}
	loop := lanes.Fuse([]lanes.Statement{statement})
	if loop == nil {
		return byChunks(d.inAllRows())
	}
	inOtherRows := byChunks(d.inOtherRows())
	return func(dst, f, g []lanes.Row) {
		// The loop checks no bounds.
		out.Rows, in[0].Rows, in[1].Rows = dst[:d.nodes], f[:d.nodes], g[:d.nodes]
		for _, run := range d.stencil.runs {
			loop(run[0], run[1])
		}
		inOtherRows(dst, f, g)
	}
}

func byChunks(chunks []chunk) func(dst, f, g []lanes.Row) {
	return func(dst, f, g []lanes.Row) {
		for _, c := range chunks {
			c.a.Set(dst, f)
			c.minusB.Add(dst, g)
		}
	}
}
