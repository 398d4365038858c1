package mesh

import (
	"cmp"
	"math"
	"slices"
)

type box struct{ low, high Point }

var emptyBox = box{
	low:  Point{math.Inf(1), math.Inf(1), math.Inf(1)},
	high: Point{math.Inf(-1), math.Inf(-1), math.Inf(-1)},
}

func (b *box) add(p Point) {
	for axis, x := range p {
		b.low[axis] = min(b.low[axis], x)
		b.high[axis] = max(b.high[axis], x)
	}
}

// skinTree halves the skins again and again. Unlike a grid of bins, it suits any grading.
type skinTree struct {
	bounds box
	dim    int
	// A node has either skins or halves.
	skins  []skin
	halves []*skinTree
}

// newSkinTree reorders the skins, and keeps the slice.
func newSkinTree(skins []skin, dim int) *skinTree {
	const leafSize = 4
	t := &skinTree{bounds: emptyBox, dim: dim}
	spread := emptyBox
	for _, s := range skins {
		spread.add(s.outer[0])
		for i := range dim {
			t.bounds.add(s.outer[i])
			t.bounds.add(s.inner[i])
		}
	}
	if len(skins) <= leafSize {
		t.skins = skins
		return t
	}
	size := spread.high.Minus(spread.low)
	axis := max(0, slices.Index(size[:], slices.Max(size[:])))
	slices.SortFunc(skins, func(a, b skin) int {
		return cmp.Compare(a.outer[0][axis], b.outer[0][axis])
	})
	middle := len(skins) / 2
	t.halves = []*skinTree{newSkinTree(skins[:middle], dim), newSkinTree(skins[middle:], dim)}
	return t
}

// mark sets covered for the skins of other cells that a cell meets, and returns how many it tried.
func (t *skinTree) mark(h *hull) (tried int) {
	if !h.mayMeet(&t.bounds) {
		return 0
	}
	for _, half := range t.halves {
		tried += half.mark(h)
	}
	for i := range t.skins {
		s := &t.skins[i]
		if !s.covered && s.cell != h.cell {
			s.covered = h.meets(s.outer[:t.dim]) || h.meets(s.inner[:t.dim])
		}
	}
	return tried + len(t.skins)
}
