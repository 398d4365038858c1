package noise

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const (
	// Probes are random points. They tell a wave from the others that have its nodal values.
	probeCount = 128
	// probeStep is a share of the box's length. Its inverse bounds the half waves that are found.
	probeStep = 0x1p-17
	// No mode counts as a sine that differs from it by more than this share, whatever the rounding.
	largestMisfit = 1e-8
)

// sine is the function amplitude·Π sin(π·halfWaves[axis]·s), where s runs from 0 to 1 on each axis.
type sine struct {
	amplitude float64
	halfWaves [3]int
}

// sineFinder recognises the modes that are sines on a lattice. A series in j does not say that it is
// one, and as a table thousands of its modes would be slow, or too large.
type sineFinder struct {
	lattice *lattice
	// probes are followed, for each axis, by the same a step before and by the same a step after.
	probes []mesh.Point
	// nodes are in the order of the lattice.
	nodes   []mesh.Point
	factors [3][]float64
}

func newSineFinder(grid *mesh.Mesh, l *lattice) *sineFinder {
	s := &sineFinder{lattice: l, probes: make([]mesh.Point, probeCount)}
	random := rand.New(rand.NewPCG(3, 4))
	for i := range s.probes {
		for axis := range l.axes {
			share := 2*probeStep + (1-4*probeStep)*random.Float64()
			s.probes[i][axis] = l.low[axis] + share*l.size[axis]
		}
	}
	s.factors = [3][]float64{{1}, {1}, {1}}
	for axis, along := range l.axes {
		s.factors[axis] = make([]float64, along.cells+1)
		for _, step := range []float64{-probeStep, probeStep} {
			for _, p := range s.probes[:probeCount] {
				p[axis] += step * l.size[axis]
				s.probes = append(s.probes, p)
			}
		}
	}
	s.nodes = lists.Map(l.nodes, func(node int32) mesh.Point { return grid.Points[node] })
	return s
}

// find returns the sine that equals f to rounding, at all nodes and probes.
func (s *sineFinder) find(f Function) (found sine, ok bool) {
	values := f(s.probes)
	peak := floats.MaxIdx(values[:probeCount])
	if lowest := floats.MinIdx(values[:probeCount]); -values[lowest] > values[peak] {
		peak = lowest
	}
	phase := 1.0
	for axis, along := range s.lattice.axes {
		// A wave of frequency ω has f(x − δ) + f(x + δ) = 2 cos(ωδ) f(x).
		before := values[(2*axis+1)*probeCount+peak] / values[peak]
		after := values[(2*axis+2)*probeCount+peak] / values[peak]
		halfWaves := math.Round(math.Acos((before+after)/2) / (math.Pi * probeStep))
		if !(halfWaves >= 1) {
			return found, false
		}
		found.halfWaves[axis] = int(halfWaves)
		phase += math.Pi * halfWaves * along.reach
	}
	found.amplitude = values[peak] / s.shapeAt(s.probes[peak], found)
	tolerance := min(16*rounding*phase, largestMisfit) * math.Abs(found.amplitude)
	for i, p := range s.probes[:probeCount] {
		if !(math.Abs(values[i]-found.amplitude*s.shapeAt(p, found)) <= tolerance) {
			return found, false
		}
	}
	return found, magnitude.IsFinite(tolerance) && s.fitsNodes(f(s.nodes), found, tolerance)
}

func (s *sineFinder) shapeAt(p mesh.Point, w sine) float64 {
	product := 1.0
	for axis := range s.lattice.axes {
		share := (p[axis] - s.lattice.low[axis]) / s.lattice.size[axis]
		product *= math.Sin(math.Pi * float64(w.halfWaves[axis]) * share)
	}
	return product
}

func (s *sineFinder) fitsNodes(values []float64, w sine, tolerance float64) bool {
	for axis, along := range s.lattice.axes {
		along.wave(s.factors[axis], w.halfWaves[axis])
	}
	for _, inZ := range s.factors[2] {
		for _, inY := range s.factors[1] {
			amplitude := w.amplitude * inZ * inY
			for i, inX := range s.factors[0] {
				if !(math.Abs(values[i]-amplitude*inX) <= tolerance) {
					return false
				}
			}
			values = values[len(s.factors[0]):]
		}
	}
	return true
}

// findSines returns a noise that lacks only its table, or nil unless the mesh is even and many
// modes are sines.
func (d *discretiser) findSines() *sineNoise {
	if len(d.modes) <= fewSines {
		return nil
	}
	l := newLattice(d.space.Mesh)
	if l == nil {
		return nil
	}
	finder := newSineFinder(d.space.Mesh, l)
	// On an interval, the mesh resolves just the sines that the lattice holds.
	isInterval := len(l.axes) == 1
	isZero := func(values []float64) bool { return magnitude.Largest(values) == 0 }
	n := &sineNoise{lattice: l, modes: len(d.modes)}
	for j, f := range d.modes {
		w, isSine := finder.find(f)
		switch interpolant, isHeld := l.interpolate(j, w); {
		case isSine && isHeld && (isInterval || d.resolves(f)):
			n.terms = append(n.terms, interpolant)
		case isSine && isInterval:
			n.terms = append(n.terms, l.project(j, w))
			n.projected++
		case !isSine && isZero(f(finder.probes)) && isZero(f(finder.nodes)) && d.resolves(f):
			// This is a sine of weight 0.
			n.terms = append(n.terms, sineTerm{mode: int32(j)})
		default:
			n.others = append(n.others, j)
		}
	}
	if len(n.terms) <= fewSines {
		return nil
	}
	n.plan()
	return n
}
