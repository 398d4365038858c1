package noise

import (
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/linalg/transform"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// sineNoise is a Noise that sums its sines by the fast transform, and other modes by a table.
type sineNoise struct {
	lattice *lattice
	modes   int
	terms   []sineTerm
	// projected counts the terms that are.
	projected int
	// others lists the modes in the table.
	others []int
	table  *table

	// gather takes the increments to the amplitudes of the discrete sines.
	gather    lanes.BlockMatrix
	transform *transform.Product
	// layerWeights takes the increments to the sizes of the two boundary layers, and layers takes
	// those to the places. They are empty unless a sine is projected.
	layerWeights []float64
	layers       lanes.BlockMatrix

	variance func() []float64
	// spareFills serve Field.
	spareFills sync.Pool
}

// plan prepares the sum of the terms.
func (n *sineNoise) plan() {
	n.planSines()
	if slices.ContainsFunc(n.terms, func(t sineTerm) bool { return t.layers[0] != 0 }) {
		n.planLayers()
	}
	n.variance = sync.OnceValue(n.sumSquares)
	n.spareFills.New = func() any { return n.NewFill(nil) }
}

func (n *sineNoise) planSines() {
	sources := map[int][]int32{}
	weights := map[int][]float64{}
	for _, term := range n.terms {
		if term.amplitude != 0 {
			sources[term.place] = append(sources[term.place], term.mode)
			weights[term.place] = append(weights[term.place], term.amplitude)
		}
	}
	used := slices.Sorted(maps.Keys(sources))
	for _, place := range used {
		n.gather.Append([]int32{int32(place)}, sources[place], weights[place])
	}
	cells := lists.Map(n.lattice.axes, func(along latticeAxis) int { return along.cells })
	n.transform = transform.NewProduct(cells, used)
}

func (n *sineNoise) planLayers() {
	n.layerWeights = make([]float64, 2*n.modes)
	for _, term := range n.terms {
		n.layerWeights[term.mode] = term.layers[0]
		n.layerWeights[n.modes+int(term.mode)] = term.layers[1]
	}
	cells := n.lattice.axes[0].cells
	for i, value := range boundaryLayer(cells) {
		n.layers.Append([]int32{int32(i)}, []int32{0}, []float64{value})
		n.layers.Append([]int32{int32(cells - i)}, []int32{1}, []float64{value})
	}
}

func (n *sineNoise) Modes() int { return n.modes }

func (n *sineNoise) NewFill(*fem.Medium) Fill {
	sumSines := n.newSumOfSines()
	nodes := n.lattice.nodes
	if len(n.others) == 0 && slices.IsSorted(nodes) {
		return sumSines
	}
	atPlaces := lanes.NewField(len(nodes))
	ofOthers := lanes.NewField(len(n.others))
	var toNodes lanes.BlockMatrix
	for place, node := range nodes {
		toNodes.Append([]int32{node}, []int32{int32(place)}, []float64{1})
	}
	return func(field, increments []lanes.Row) {
		for i, mode := range n.others {
			ofOthers[i] = increments[mode]
		}
		lanes.Combine(field, n.table.structure.Table, ofOthers)
		sumSines(atPlaces, increments)
		toNodes.Add(field, atPlaces)
	}
}

// newSumOfSines fills a field in the lattice's order.
func (n *sineNoise) newSumOfSines() Fill {
	apply := n.transform.NewApply()
	sizes := lanes.NewField(2)
	return func(field, increments []lanes.Row) {
		clear(field)
		n.gather.Set(field, increments)
		apply(field)
		if n.layerWeights != nil {
			lanes.Combine(sizes, n.layerWeights, increments[:n.modes])
			n.layers.Add(field, sizes)
		}
	}
}

func (n *sineNoise) Field(increments []float64) []float64 {
	fill := n.spareFills.Get().(Fill)
	defer n.spareFills.Put(fill)
	field := lanes.NewField(len(n.lattice.nodes))
	fill(field, lanes.Spread(increments))
	return lanes.Lane(field, 0)
}

func (n *sineNoise) Variance() []float64 { return slices.Clone(n.variance()) }

func (n *sineNoise) Size() float64 { return math.Sqrt(slices.Max(n.variance())) }

func (n *sineNoise) Bytes() (shared, each float64) {
	nodes := float64(len(n.lattice.nodes))
	shared, each = n.transform.Bytes()
	ofTable, _ := n.table.Bytes()
	shared += ofTable + n.gather.Bytes() + 56*float64(n.modes) + 28*nodes
	if len(n.others) > 0 || !slices.IsSorted(n.lattice.nodes) {
		each += (lanes.RowBytes+24)*nodes + lanes.RowBytes*float64(len(n.others))
	}
	return shared, each
}

func (n *sineNoise) Structure() Structure {
	others := n.table.structure
	return Structure{Projected: n.projected + others.Projected, GivenVariance: others.GivenVariance}
}

func (n *sineNoise) CoupledTo(Noise, fem.Refinements) Noise { return n }
