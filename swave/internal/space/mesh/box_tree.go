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

// boxTree is a bounding volume hierarchy of probes. Unlike a grid of bins, it suits any grading.
type boxTree struct {
	bounds box
	dim    int
	// A node has either probes or halves.
	probes []probe
	halves []*boxTree
}

// newBoxTree reorders the probes, and keeps the slice.
func newBoxTree(probes []probe, dim int) *boxTree {
	const leafSize = 4
	t := &boxTree{bounds: emptyBox, dim: dim}
	spread := emptyBox
	for _, s := range probes {
		spread.add(s.outer[0])
		for i := range dim {
			t.bounds.add(s.outer[i])
			t.bounds.add(s.inner[i])
		}
	}
	if len(probes) <= leafSize {
		t.probes = probes
		return t
	}
	size := spread.high.Minus(spread.low)
	axis := max(0, slices.Index(size[:], slices.Max(size[:])))
	slices.SortFunc(probes, func(a, b probe) int {
		return cmp.Compare(a.outer[0][axis], b.outer[0][axis])
	})
	middle := len(probes) / 2
	t.halves = []*boxTree{newBoxTree(probes[:middle], dim), newBoxTree(probes[middle:], dim)}
	return t
}

// mark sets covered for the probes of other cells that a cell meets, and returns how many it tried.
func (t *boxTree) mark(h *hull) (tried int) {
	if !h.mayMeet(&t.bounds) {
		return 0
	}
	for _, half := range t.halves {
		tried += half.mark(h)
	}
	for i := range t.probes {
		s := &t.probes[i]
		if !s.covered && s.cell != h.cell {
			s.covered = h.meets(s.outer[:t.dim]) || h.meets(s.inner[:t.dim])
		}
	}
	return tried + len(t.probes)
}
