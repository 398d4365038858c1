package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

func TestDifferenceIsRightAndItsStencilChangesNoBit(t *testing.T) {
	const n = 200
	random := rand.New(rand.NewPCG(1, 2))
	field := func() []lanes.Row {
		rows := make([]lanes.Row, n)
		for i := range n * lanes.Width {
			rows[i/lanes.Width][i%lanes.Width] = random.NormFloat64()
		}
		return rows
	}
	for name, c := range map[string]struct {
		farthest            int
		isEven, wantStencil bool
	}{"even": {12, true, true}, "uneven": {12, false, true}, "no majority": {70, false, false}} {
		p, a, rows := banded(n, 7, 1, c.farthest-1, c.farthest)
		rows = slices.DeleteFunc(rows, func(row int32) bool { return row%13 == 0 })
		b := slices.Clone(a)
		for row := range n {
			if row+c.farthest < n {
				b[p.Find(int32(row), int32(row+c.farthest))] = 0
			}
			if !c.isEven {
				a[p.Start[row]+1] = random.NormFloat64()
				b[p.Start[row]] = random.NormFloat64()
			}
		}
		d := p.NewDifference(a, b, rows)
		if (d.stencil != nil) != (c.wantStencil && lanes.CanFuse()) {
			t.Errorf("%s: the stencil is %v", name, d.stencil)
		}
		f, g := field(), field()
		got, byBlocks := make([]lanes.Row, n), make([]lanes.Row, n)
		d.NewProduct()(got, f, g)
		byChunks(d.inAllRows())(byBlocks, f, g)
		if !slices.Equal(got, byBlocks) {
			t.Errorf("%s: the stencil and the blocks differ", name)
		}
		af, bg := p.Multiply(a, lanes.Lane(f, 11)), p.Multiply(b, lanes.Lane(g, 11))
		for _, row := range rows {
			if want := af[row] - bg[row]; !(math.Abs(got[row][11]-want) < 1e-13) {
				t.Errorf("%s: row %d is %v, want %v", name, row, got[row][11], want)
			}
		}
	}
}
