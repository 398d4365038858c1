package noise

import "math"

// sineTerm is a mode at the nodes of a lattice: a multiple of a discrete sine and, if it is
// projected, of a boundary layer at each end of the interval.
type sineTerm struct {
	mode int32
	// place has the sine's half waves as its indices.
	place     int
	amplitude float64
	layers    [2]float64
}

// interpolate returns a sine's interpolant, if it is longer than two cells along each axis.
func (l *lattice) interpolate(mode int, w sine) (term sineTerm, isHeld bool) {
	term = sineTerm{mode: int32(mode), amplitude: w.amplitude}
	for axis, along := range l.axes {
		if w.halfWaves[axis] >= along.cells {
			return term, false
		}
		term.place += w.halfWaves[axis] * along.stride
	}
	return term, true
}

// project returns the L² projection of a sine on an interval. With θ its phase across a cell, the
// load is h·sinc²(θ/2)·sin iθ inside, and h(θ − sin θ)/θ² at the first node. A multiple of the
// interpolant has the same load inside, and the layers make up for the rest.
func (l *lattice) project(mode int, w sine) sineTerm {
	along := l.axes[0]
	k := w.halfWaves[0]
	theta := math.Pi * float64(k) / float64(along.cells)
	alias := k % (2 * along.cells)
	sin := along.sines[alias]
	halfSin := math.Sin(math.Pi / 2 * float64(alias) / float64(along.cells))
	sinc := 2 * halfSin / theta
	gain := sinc * sinc * 3 / (3 - 2*halfSin*halfSin)
	rest := w.amplitude * ((theta-sin)/(theta*theta) - gain*sin/6)

	term := sineTerm{mode: int32(mode), layers: [2]float64{rest, rest}}
	if k%2 == 0 {
		term.layers[1] = -rest
	}
	switch {
	case alias > along.cells:
		term.place = 2*along.cells - alias
		term.amplitude = -gain * w.amplitude
	case alias > 0 && alias < along.cells:
		term.place = alias
		term.amplitude = gain * w.amplitude
	}
	return term
}

// layerNodes is how far a layer is felt: it falls by 2 − √3 from node to node.
const layerNodes = 32

// boundaryLayer is the start of the P1 function whose load is h at the first node and 0 elsewhere.
func boundaryLayer(cells int) []float64 {
	shape := func(i int) float64 {
		const ratio = -0.26794919243112270647 // √3 − 2
		return math.Pow(ratio, float64(i)) + math.Pow(ratio, float64(2*cells-i))
	}
	layer := make([]float64, min(cells+1, layerNodes))
	for i := range layer {
		layer[i] = 6 * shape(i) / (2*shape(0) + shape(1))
	}
	return layer
}
