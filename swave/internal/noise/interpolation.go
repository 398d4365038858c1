package noise

import (
	"math"
	"math/rand/v2"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const (
	// A large mesh is judged by an even spread of its cells.
	maxTestedEdges = 16384
	// An edge has its two ends, a Gauss rule, and points at random places, which no wave can miss.
	gaussPoints = 4
	// roughShare is the part of a function's square that may wiggle within single edges.
	roughShare = 0.05
	// faintShare is the part that an interpolant may miss and still be near, as it does at a jump.
	faintShare = 0.1
)

// interpolationTest compares a function with its interpolant along edges, to tell whether a mesh
// resolves it. Edges are judged in families of one direction and length, since a wave may be too
// short for one axis only, or for the coarse part of a graded mesh only.
type interpolationTest struct {
	// points lists each edge's ends, Gauss points and random points; then one inside each cell.
	points []mesh.Point
	edges  []testedEdge
	// random holds the random points' places along their edges, perEdge for each.
	random  []float64
	perEdge int
	// volumes belong to the points inside cells.
	volumes  []float64
	families int
}

type testedEdge struct {
	family int
	weight float64
}

var gaussPlaces, gaussWeights = gaussRule(gaussPoints)

// shortestWaveGap is the squared error of interpolating a wave at the mesh's highest frequency,
// over its squared rise along an edge, both averaged over its phase. The ratio is less for any mix
// of longer waves, and more for every shorter one.
var shortestWaveGap = func() (gap float64) {
	for i, s := range gaussPlaces {
		sin, cos := math.Sincos(math.Pi * s)
		gap += gaussWeights[i] * (sin*sin + (cos-1+2*s)*(cos-1+2*s))
	}
	return gap / 4
}()

func newInterpolationTest(grid *mesh.Mesh) *interpolationTest {
	cells := lists.Spread(len(grid.Cells), maxTestedEdges/grid.Dim)
	t := &interpolationTest{perEdge: max(2, 512/len(cells))}
	t.points = make([]mesh.Point, 0, len(cells)*(1+grid.Dim*(2+gaussPoints+t.perEdge)))
	random := rand.New(rand.NewPCG(1, 2))
	families := map[[2]int]int{}
	var inside []mesh.Point
	var unit float64
	for _, cell := range cells {
		volume, _ := grid.Shape(cell)
		corners := grid.CornerPoints(cell)
		for _, ends := range shortestEdges(corners) {
			along := ends[1].Minus(ends[0])
			if unit == 0 {
				unit = along.Dot(along)
			}
			key := [2]int{mainAxis(along), int(math.Round(math.Log2(along.Dot(along) / unit)))}
			if _, known := families[key]; !known {
				families[key] = len(families)
			}
			t.edges = append(t.edges, testedEdge{families[key], volume})
			t.addPointsAlong(ends, random)
		}
		inside = append(inside, randomPointIn(corners, random))
		t.volumes = append(t.volumes, volume)
	}
	t.points = append(t.points, inside...)
	t.families = len(families)
	return t
}

func (t *interpolationTest) addPointsAlong(ends [2]mesh.Point, random *rand.Rand) {
	t.points = append(t.points, ends[0], ends[1])
	for _, s := range gaussPlaces {
		t.points = append(t.points, between(ends[0], ends[1], s))
	}
	for i := range t.perEdge {
		s := (float64(i) + random.Float64()) / float64(t.perEdge)
		t.random = append(t.random, s)
		t.points = append(t.points, between(ends[0], ends[1], s))
	}
}

// edgeSums are integrals over edges: of 1, of f², and of the squares of f less its interpolant, of
// what even a cubic misses, and of the rise from end to end.
type edgeSums struct{ weight, square, gap, rough, rise float64 }

// passes judges a function by its values at the test's points.
// One that is not finite somewhere counts as resolved, as nothing better can be done for it.
func (t *interpolationTest) passes(values []float64) bool {
	size := magnitude.Largest(values)
	if size == 0 || !magnitude.IsFinite(size) {
		return true
	}
	for i := range values {
		values[i] /= size
	}
	families := make([]edgeSums, t.families)
	stride := 2 + gaussPoints + t.perEdge
	for i, edge := range t.edges {
		families[edge.family].add(edge.weight, values[i*stride:][:stride], t.random[i*t.perEdge:])
	}
	var all edgeSums
	for _, family := range families {
		all.weight += family.weight
		all.square += family.square
	}
	onEdges := all.square / all.weight
	for _, f := range families {
		size := max(f.square, onEdges*f.weight)
		if f.gap > faintShare*size && f.gap > shortestWaveGap*f.rise {
			return false
		}
		if f.rough > roughShare*size {
			return false
		}
	}
	// A wave may vanish on all edges of a grid.
	var volume, inside float64
	for i, value := range values[len(t.edges)*stride:] {
		volume += t.volumes[i]
		inside += t.volumes[i] * value * value
	}
	return onEdges >= 0.01*inside/volume
}

func (s *edgeSums) add(weight float64, values, randomPlaces []float64) {
	first := values[0]
	last := values[1]
	atGauss := values[2:][:gaussPoints]
	atRandom := values[2+gaussPoints:]
	s.weight += weight
	s.rise += weight * (last - first) * (last - first)
	for i, value := range atGauss {
		gap := value - first - gaussPlaces[i]*(last-first)
		s.square += weight * gaussWeights[i] * value * value
		s.gap += weight * gaussWeights[i] * gap * gap
	}
	for i, value := range atRandom {
		gap := value - cubicThrough(atGauss, randomPlaces[i])
		s.rough += weight * gap * gap / float64(len(atRandom))
	}
}

// cubicThrough interpolates values at the Gauss points, by Neville's scheme.
func cubicThrough(values []float64, s float64) float64 {
	p := [gaussPoints]float64(values)
	x := gaussPlaces
	for span := 1; span < gaussPoints; span++ {
		for i := range gaussPoints - span {
			p[i] += (s - x[i]) * (p[i+1] - p[i]) / (x[i+span] - x[i])
		}
	}
	return p[0]
}
