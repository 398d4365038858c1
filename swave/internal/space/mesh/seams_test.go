package mesh

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func must(m *Mesh, err error) *Mesh {
	if err != nil {
		panic(err)
	}
	return m
}

func cube(dim, cells int) *Mesh { return must(Grid(slices.Repeat([]int{cells}, dim)...)) }

func mapped(m *Mesh, move func(Point) Point) *Mesh {
	points := make([]Point, len(m.Points))
	for i, p := range m.Points {
		points[i] = move(p)
		clear(points[i][m.Dim:])
	}
	return must(New(m.Dim, points, m.Cells))
}

func placed(m *Mesh, size float64, corner Point) *Mesh {
	return mapped(m, func(p Point) Point { return corner.Plus(size, p) })
}

// beside puts two meshes into one without joining any nodes.
func beside(a, b *Mesh) *Mesh {
	cells := slices.Clone(a.Cells)
	for _, cell := range b.Cells {
		for i := range a.Dim + 1 {
			cell[i] += int32(len(a.Points))
		}
		cells = append(cells, cell)
	}
	return must(New(a.Dim, slices.Concat(a.Points, b.Points), cells))
}

// welded joins the nodes that coincide.
func welded(m *Mesh) *Mesh {
	cells := slices.Clone(m.Cells)
	for c := range cells {
		for i, node := range m.Corners(c) {
			cells[c][i] = int32(slices.Index(m.Points, m.Points[node]))
		}
	}
	return must(FromGrouped(m.Dim, m.Points, cells, nil, nil))
}

func turned(m *Mesh, angle float64) *Mesh {
	sin, cos := math.Sincos(angle)
	return mapped(m, func(p Point) Point {
		for a := range m.Dim - 1 {
			p[a], p[a+1] = cos*p[a]-sin*p[a+1], sin*p[a]+cos*p[a+1]
		}
		return p
	})
}

func squeezed(m *Mesh, factor float64) *Mesh {
	return mapped(m, func(p Point) Point { return Point{factor * p[0], p[1], p[2]} })
}

// wantSeams checks the count in other units, places and directions too.
func wantSeams(t *testing.T, name string, m *Mesh, want int) {
	t.Helper()
	for variant, moved := range map[string]*Mesh{
		"as it is":    m,
		"tiny":        placed(m, 1e-20, Point{}),
		"huge":        placed(m, 1e20, Point{}),
		"turned":      turned(m, 0.7),
		"far away":    placed(turned(m, 2), 1, Point{1e9, -1e8, 1e7}),
		"thin":        squeezed(m, 1e-5),
		"thin turned": turned(squeezed(m, 1e-5), 1),
	} {
		if count, at := moved.Seams(); count != want {
			t.Errorf("%s in %dD, %s: %d facets at %v, want %d",
				name, m.Dim, variant, count, at, want)
		}
	}
}

func TestSeamsAreCounted(t *testing.T) {
	for dim := 1; dim <= 3; dim++ {
		side := func(cells int) int { return []int{1: 1, cells, 2 * cells * cells}[dim] }
		unit := cube(dim, 4)
		next := func(cells int, x float64) *Mesh {
			return beside(unit, placed(cube(dim, cells), 1, Point{x}))
		}
		wantSeams(t, "doubled nodes", next(4, 1), 2*side(4))
		wantSeams(t, "a gap of rounding", next(4, 1+1e-12), 2*side(4))
		wantSeams(t, "an overlap of rounding", next(4, 1-1e-12), 2*side(4))
		wantSeams(t, "nodes that do not match", next(3, 1), side(4)+side(3))
		wantSeams(t, "joined parts", welded(next(4, 1)), 0)
		wantSeams(t, "a narrow gap", next(4, 1.001), 0)
		inner := placed(cube(dim, 2), 0.1, Point{0.41, 0.43, 0.47})
		wantSeams(t, "a part inside another", beside(unit, inner), 2*dim*side(2))
		if dim > 1 {
			wantSeams(t, "hanging nodes", welded(next(8, 1)), side(4)+side(8))
			corner := beside(unit, placed(unit, 1, Point{1, 1}))
			wantSeams(t, "a doubled corner or edge", corner, 0)
			wantSeams(t, "a shared corner or edge", welded(corner), 0)
		}
		for name, m := range map[string]*Mesh{
			"single precision": next(4, 1+1e-7),
			"an overlap":       next(3, 0.6),
			"a second copy":    next(4, 0),
		} {
			if count, at := m.Seams(); count == 0 || name == "an overlap" && at[0] < 0.5 {
				t.Errorf("%s in %dD: %d facets at %v", name, dim, count, at)
			}
		}
	}
}

func TestAFoldIsASeam(t *testing.T) {
	for dim := 1; dim <= 3; dim++ {
		folded := mapped(cube(dim, 4), func(p Point) Point {
			if p[0] == 0.5 && (dim < 2 || p[1] == 0.5) && (dim < 3 || p[2] == 0.5) {
				p[0] = 0.85
			}
			return p
		})
		if count, at := folded.Seams(); count == 0 || at[0] < 0.5 {
			t.Errorf("%dD: %d facets at %v", dim, count, at)
		}
	}
}

func TestSoundMeshesHaveNoSeams(t *testing.T) {
	wantSeams(t, "an L-shape", must(LShape(8)), 0)
	wantSeams(t, "a disc", must(Disc(7)), 0)
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 30 {
		whole := []*Mesh{cube(1, 40), cube(2, 10), cube(3, 5), must(Disc(6))}[trial%4]
		// Holes in one half meet in corners and edges; the other half keeps inner nodes.
		holes := func(cell int) bool { return whole.Centroid(cell)[0] < 0.5 && random.IntN(2) == 0 }
		holed := must(whole.Without(holes))
		wantSeams(t, fmt.Sprint("holes ", trial), holed, 0)
		power := []float64{0.1, 3, 10}[trial%3]
		graded, err := holed.Moved(func(_ int, x float64) float64 { return math.Pow(x, power) })
		if trial%4 == 3 || err != nil {
			continue // a disc cannot be graded, and strong grading flattens cells
		}
		if count, at := graded.Seams(); count != 0 {
			t.Errorf("%dD with the grading %g: %d facets at %v", whole.Dim, power, count, at)
		}
	}
}

func TestSeamSearchTriesFewFacetsForEachCell(t *testing.T) {
	const spokes = 4000
	points := []Point{{}}
	var cells []Cell
	for i := range int32(spokes) {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / spokes)
		points = append(points, Point{cos, sin})
		cells = append(cells, Cell{0, 1 + i, 1 + (i+1)%spokes})
	}
	graded := func(_ int, x float64) float64 { return x * x * x }
	for name, m := range map[string]*Mesh{
		"fan":    must(New(2, points, cells)),
		"strip":  turned(squeezed(must(Grid(2, 2000)), 1e-6), 1),
		"plate":  squeezed(must(Grid(2, 30, 30)), 1e-4),
		"graded": must(cube(3, 12).Moved(graded)),
	} {
		var probes []probe
		for sides := range m.facets() {
			if len(sides) == 1 {
				probes = append(probes, m.probeOf(sides[0]))
			}
		}
		tree := newBoxTree(probes, m.Dim)
		tried := 0
		for cell := range m.Cells {
			h := m.hullOf(cell)
			tried += tree.mark(&h)
		}
		if tried > 30*len(m.Cells) {
			t.Errorf("%s: %d tries for %d cells", name, tried, len(m.Cells))
		}
	}
}
