package diagnose

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/feature"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// cellIndex finds the cell at a point. It sorts the cells into buckets when it is first asked.
type cellIndex struct {
	*mesh.Mesh
	// widest is the largest extent of a cell along each axis.
	widest    mesh.Point
	low, high mesh.Point
	perAxis   int
	buckets   map[[3]int][]int32
}

func newCellIndex(grid *mesh.Mesh) *cellIndex {
	c := &cellIndex{Mesh: grid, perAxis: 1 << (12 / grid.Axes())}
	c.low, c.high = grid.Bounds()
	for cell := range grid.Cells {
		low, high := c.boxOf(cell)
		for axis := range grid.Axes() {
			c.widest[axis] = max(c.widest[axis], high[axis]-low[axis])
		}
	}
	return c
}

func (c *cellIndex) boxOf(cell int) (low, high mesh.Point) {
	corners := c.Corners(cell)
	low, high = c.Points[corners[0]], c.Points[corners[0]]
	for _, node := range corners[1:] {
		for axis, x := range &c.Points[node] {
			if x < low[axis] {
				low[axis] = x
			} else if x > high[axis] {
				high[axis] = x
			}
		}
	}
	return low, high
}

func (c *cellIndex) bucketOf(p mesh.Point) (bucket [3]int) {
	for axis, x := range p {
		if side := c.high[axis] - c.low[axis]; side > 0 {
			bucket[axis] = int(float64(c.perAxis) * (x - c.low[axis]) / side)
		}
	}
	return bucket
}

// reach is the box of a cell. A curved mesh stands for a surface a little beside it.
func (c *cellIndex) reach(cell int) (low, high mesh.Point) {
	low, high = c.boxOf(cell)
	if c.IsEmbedded() {
		diagonal := high.Minus(low)
		margin := math.Sqrt(diagonal.Dot(diagonal)) / 8
		for axis := range c.Axes() {
			low[axis] -= margin
			high[axis] += margin
		}
	}
	return low, high
}

func (c *cellIndex) fill() {
	c.buckets = map[[3]int][]int32{}
	for cell := range c.Cells {
		low, high := c.reach(cell)
		first, last := c.bucketOf(low), c.bucketOf(high)
		for i := first[0]; i <= last[0]; i++ {
			for j := first[1]; j <= last[1]; j++ {
				for k := first[2]; k <= last[2]; k++ {
					c.buckets[[3]int{i, j, k}] = append(c.buckets[[3]int{i, j, k}], int32(cell))
				}
			}
		}
	}
}

// locate returns a cell that holds a point of a function's domain, and the point's blend in it.
// Coordinates that the function does not use are free, and are taken from the cell.
func (c *cellIndex) locate(at feature.Point, domain feature.Box) (cell int, blend mesh.Blend, found bool) {
	if c.buckets == nil {
		c.fill()
	}
	isFree := func(axis int) bool { return domain.Low[axis] == domain.High[axis] }
	first := c.bucketOf(mesh.Point(at[:3]))
	last := first
	for axis := range first {
		if isFree(axis) {
			first[axis], last[axis] = 0, c.bucketOf(c.high)[axis]
		}
	}
	holds := func(candidate int32) bool {
		cell = int(candidate)
		low, high := c.reach(cell)
		p := mesh.Point(at[:3])
		for axis, x := range p {
			if isFree(axis) {
				p[axis] = (low[axis] + high[axis]) / 2
			} else if x < low[axis] || x > high[axis] {
				return false
			}
		}
		blend, found = c.Blend(cell, p)
		return found
	}
	for i := first[0]; i <= last[0]; i++ {
		for j := first[1]; j <= last[1]; j++ {
			for k := first[2]; k <= last[2]; k++ {
				if slices.ContainsFunc(c.buckets[[3]int{i, j, k}], holds) {
					return cell, blend, true
				}
			}
		}
	}
	return 0, blend, false
}

// misses reports whether the cells at a feature, after some refinements, are too wide for it.
// The mesh itself may also follow the feature exactly, as it does a layer of whole cells.
func (c *cellIndex) misses(f *feature.Function, n feature.Narrow, refined int, atCentroids bool) bool {
	cell, _, found := c.locate(n.At, f.Domain)
	if !found || math.Ldexp(c.extent(cell, n.Axis), -refined) < n.Width {
		return false
	}
	if refined > 0 {
		return true
	}
	valueAt := func(p mesh.Point) float64 { return f.At(feature.Point{p[0], p[1], p[2], n.At[feature.Time]}) }
	for i := -8; i <= 8; i++ {
		p := n.At
		p[n.Axis] += float64(i) * n.Width / 7.3
		cell, blend, found := c.locate(p, f.Domain)
		if !found {
			continue
		}
		seen := valueAt(c.Centroid(cell))
		if !atCentroids {
			seen = 0
			for corner, node := range c.Corners(cell) {
				seen += blend.Weights[corner] * valueAt(c.Points[node])
			}
		}
		if math.Abs(seen-f.At(p)) > n.Height/10 {
			return true
		}
	}
	return false
}

func (c *cellIndex) extent(cell, axis int) float64 {
	low, high := c.boxOf(cell)
	return high[axis] - low[axis]
}
