package noise

import "gonum.org/v1/gonum/floats"

// sumSquares returns Σ eⱼ² at the nodes. It sums squares where a cosine transform would subtract,
// and so keeps the digits of the small values near the boundary.
func (n *sineNoise) sumSquares() []float64 {
	q := make([]float64, len(n.lattice.nodes))
	for _, term := range n.terms {
		q[term.place] += term.amplitude * term.amplitude
	}
	for _, along := range n.lattice.axes {
		q = along.sumSquaredSines(q)
	}
	if n.layerWeights != nil {
		n.sumSquaresInLayers(q)
	}
	atNodes := n.table.Variance()
	for place, node := range n.lattice.nodes {
		atNodes[node] += q[place]
	}
	return atNodes
}

// sumSquaredSines returns Σₖ weights[k]·sin²(π·ki/cells) on each line along the axis.
func (a *latticeAxis) sumSquaredSines(weights []float64) []float64 {
	sums := make([]float64, len(weights))
	// The sums are symmetric about the middle.
	wave := make([]float64, a.cells/2+1)
	line := make([]float64, len(wave))
	for start := range weights {
		if start/a.stride%(a.cells+1) != 0 {
			continue
		}
		clear(line)
		for k := 1; k < a.cells; k++ {
			if weight := weights[start+k*a.stride]; weight != 0 {
				a.wave(wave, k)
				floats.Mul(wave, wave)
				floats.AddScaled(line, weight, wave)
			}
		}
		for i, sum := range line {
			sums[start+i*a.stride] = sum
			sums[start+(a.cells-i)*a.stride] = sum
		}
	}
	return sums
}

// sumSquaresInLayers sums anew, mode by mode, at the places that a boundary layer reaches.
func (n *sineNoise) sumSquaresInLayers(q []float64) {
	along := n.lattice.axes[0]
	layer := make([]float64, len(q))
	copy(layer, boundaryLayer(along.cells))
	for i := range q {
		left := layer[i]
		right := layer[along.cells-i]
		if left == 0 && right == 0 {
			continue
		}
		q[i] = 0
		for _, term := range n.terms {
			value := term.amplitude * along.sines[term.place*i%len(along.sines)]
			value += term.layers[0]*left + term.layers[1]*right
			q[i] += value * value
		}
	}
}
