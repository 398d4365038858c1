package diagnose

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/feature"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const bucketBits = 12

// cellIndex finds the cell at a point. It sorts the cells into buckets when it is first asked.
type cellIndex struct {
	*mesh.Mesh
	// widest is the largest extent of a cell along each axis.
	widest    mesh.Point
	low, high mesh.Point
	perAxis   int
	buckets   [][]int32
	// turn makes successive searches along a free axis start in other places.
	turn int
}

func newCellIndex(grid *mesh.Mesh) *cellIndex {
	c := &cellIndex{Mesh: grid, perAxis: 1 << (bucketBits / grid.Axes())}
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

// bucketsOf lists those that a box meets.
func (c *cellIndex) bucketsOf(low, high mesh.Point, list []int) []int {
	list = append(list[:0], 0)
	for axis := range c.Axes() {
		place := func(x float64) int {
			share := (x - c.low[axis]) / max(c.high[axis]-c.low[axis], math.SmallestNonzeroFloat64)
			return min(int(float64(c.perAxis)*min(max(share, 0), 1)), c.perAxis-1)
		}
		first, last := place(low[axis]), place(high[axis])
		for i, bucket := range list {
			list[i] = bucket*c.perAxis + first
			for next := first + 1; next <= last; next++ {
				list = append(list, bucket*c.perAxis+next)
			}
		}
	}
	return list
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
	c.buckets = make([][]int32, 1<<bucketBits)
	var list []int
	for cell := range c.Cells {
		low, high := c.reach(cell)
		list = c.bucketsOf(low, high, list)
		for _, bucket := range list {
			c.buckets[bucket] = append(c.buckets[bucket], int32(cell))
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
	first, last := mesh.Point(at[:3]), mesh.Point(at[:3])
	for axis := range first {
		if isFree(axis) {
			first[axis], last[axis] = c.low[axis], c.high[axis]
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
	list := c.bucketsOf(first, last, nil)
	for i := range list {
		if slices.ContainsFunc(c.buckets[list[(i+c.turn)%len(list)]], holds) {
			return cell, blend, true
		}
	}
	return 0, blend, false
}

// misses reports whether the cells at a feature, after some refinements, are too wide for it.
// The mesh itself may also follow the feature exactly, as it does a layer of whole cells.
func (c *cellIndex) misses(f *feature.Function, n feature.Narrow, refined int, atCentroids bool) bool {
	c.turn += 37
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
