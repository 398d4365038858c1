package noise

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const rounding = 0x1p-52

// lattice describes a mesh whose nodes are evenly spaced along each axis and fill a box.
// Its places are numbered with x running fastest.
type lattice struct {
	axes      []latticeAxis
	low, size mesh.Point
	// nodes holds the mesh's node at each place.
	nodes []int32
}

type latticeAxis struct {
	cells, stride int
	// reach is the largest coordinate over the length. It magnifies the rounding of a phase.
	reach float64
	// sines holds sin(π·i/cells) for a whole period.
	sines []float64
}

// newLattice returns nil for any other mesh.
func newLattice(grid *mesh.Mesh) *lattice {
	if grid.IsEmbedded() {
		return nil
	}
	low, high := grid.Bounds()
	l := &lattice{low: low, size: high.Minus(low)}
	places := make([]int, len(grid.Points))
	stride := 1
	for axis := range grid.Dim {
		length := l.size[axis]
		reach := max(math.Abs(low[axis]), math.Abs(high[axis])) / length
		tolerance := 8 * rounding * reach
		first := 1.0
		for _, p := range grid.Points {
			if share := (p[axis] - low[axis]) / length; share > tolerance {
				first = min(first, share)
			}
		}
		cells := math.Round(1 / first)
		if cells < 2 || float64(stride)*(cells+1) > float64(len(places)) {
			return nil
		}
		for node, p := range grid.Points {
			position := (p[axis] - low[axis]) / length * cells
			if !(math.Abs(position-math.Round(position)) <= tolerance*cells) {
				return nil
			}
			places[node] += stride * int(math.Round(position))
		}
		l.axes = append(l.axes, latticeAxis{int(cells), stride, reach, sinePeriod(int(cells))})
		stride *= int(cells) + 1
	}
	l.nodes = slices.Repeat([]int32{-1}, len(places))
	for node, place := range places {
		l.nodes[place] = int32(node)
	}
	// An interval with a gap has fewer cells, and other projections.
	if slices.Contains(l.nodes, -1) || grid.Dim == 1 && len(grid.Cells) != l.axes[0].cells {
		return nil
	}
	return l
}

func sinePeriod(cells int) []float64 {
	sines := make([]float64, 2*cells)
	for i := range cells {
		sines[i] = math.Sin(math.Pi * float64(min(i, cells-i)) / float64(cells))
		sines[cells+i] = -sines[i]
	}
	return sines
}

// wave sets values[i] to sin(π·ki/cells).
func (a *latticeAxis) wave(values []float64, k int) {
	period := len(a.sines)
	k %= period
	phase := 0
	for i := range values {
		values[i] = a.sines[phase]
		if phase += k; phase >= period {
			phase -= period
		}
	}
}
