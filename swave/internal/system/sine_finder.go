package system

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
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

// sineFinder recognises the formulas that are sines on a lattice.
type sineFinder struct {
	lattice *lattice
	// probes are followed, for each axis, by the same a step before and by the same a step after.
	probes            []mesh.Point
	atProbes, atNodes func(f *expr.Node) []float64
	factors           [3][]float64
}

func (m *System) newSineFinder(l *lattice) *sineFinder {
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
	points := make([]mesh.Point, len(l.nodes))
	for place, node := range l.nodes {
		points[place] = m.Spec.Mesh.Points[node]
	}
	s.atProbes = m.evaluatorAt(s.probes)
	s.atNodes = m.evaluatorAt(points)
	return s
}

// evaluatorAt serves many formulas at the same points. Each call overwrites the last result.
func (m *System) evaluatorAt(points []mesh.Point) func(f *expr.Node) []float64 {
	rows := (len(points) + lanes.Width - 1) / lanes.Width
	values := make([]float64, rows*lanes.Width)
	packed := map[*expr.Node]*lanes.Operand{}
	for axis, variable := range m.Position[:m.Spec.Mesh.Axes()] {
		field := lanes.NewField(rows)
		for i := range values {
			field[i/lanes.Width][i%lanes.Width] = points[min(i, len(points)-1)][axis]
		}
		packed[variable] = lanes.Field(field)
	}
	withNode := func(*expr.Node) program.Variation { return program.WithNode }
	operand := func(variable *expr.Node) *lanes.Operand { return packed[variable] }
	return func(f *expr.Node) []float64 {
		machine := program.Compile([]*expr.Node{f}, withNode).NewMachine(rows, operand, nil)
		machine.Prepare()
		out := machine.Output(0)
		for row := range rows {
			copy(values[row*lanes.Width:], out.At(0, row)[:])
		}
		return values[:len(points)]
	}
}

// find returns the sine that equals f to rounding, at all nodes and probes.
func (s *sineFinder) find(f *expr.Node) (found sine, ok bool) {
	values := s.atProbes(f)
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
	return found, isFinite(tolerance) && s.fitsNodes(s.atNodes(f), found, tolerance)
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

// vanishes reports whether f is zero at all probes and nodes, as a sine of weight 0 is.
func (s *sineFinder) vanishes(f *expr.Node) bool {
	return largestOf(s.atProbes(f)) == 0 && largestOf(s.atNodes(f)) == 0
}
