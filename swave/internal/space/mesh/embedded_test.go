package mesh

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// rotated applies a rotation that leaves no axis in a coordinate plane.
func rotated(p Point) Point {
	return Point{Point{2, -1, 2}.Dot(p) / 3, Point{2, 2, -1}.Dot(p) / 3, Point{-1, 2, 2}.Dot(p) / 3}
}

func tilted(m *Mesh) *Mesh {
	var points []Point
	for _, p := range m.Points {
		points = append(points, rotated(p))
	}
	return must(FromGrouped(m.Dim, points, m.Cells, nil, nil))
}

func refined(m *Mesh) *Mesh {
	fine, _, err := m.Refine()
	return must(fine, err)
}

func measureOf(m *Mesh) (sum float64) {
	for cell := range m.Cells {
		measure, _ := m.Shape(cell)
		sum += measure
	}
	return sum
}

func TestTiltedCellsKeepTheirShapeInAnyUnit(t *testing.T) {
	for dim := 1; dim <= 2; dim++ {
		for _, unit := range []float64{1e-90, 1e-9, 1, 1e27} {
			flat := placed(cube(dim, 3), unit, Point{})
			m := tilted(flat)
			for cell := range m.Cells {
				want, slopes := flat.Shape(cell)
				got, gradients := m.Shape(cell)
				gap := math.Abs(got/want - 1)
				for i := range gradients {
					gap += unit * gradients[i].Minus(rotated(slopes[i])).Length()
				}
				if !(gap < 1e-13) {
					t.Errorf("%dD in units of %g: cell %d is off by %g", dim, unit, cell, gap)
				}
			}
			if count, _ := m.Seams(); count != 0 || !slices.Equal(m.Boundary, flat.Boundary) {
				t.Errorf("%dD in units of %g: %d seams, or another boundary", dim, unit, count)
			}
			for x, want := range map[float64]bool{0.4: true, 1.2: false, math.NaN(): false} {
				if _, inside := m.Locate(rotated(Point{x * unit})); inside != want {
					t.Errorf("%dD in units of %g: %v is inside: %v", dim, unit, x, inside)
				}
			}
		}
	}
}

func TestFaultsOfEmbeddedMeshes(t *testing.T) {
	points := [][]float64{{0, 0, 0}, {1, 1, 1}, {2, 2, 2}, {0, 1, 0}, {1e-170, 0, 1e-170}}
	for want, cells := range map[string][][]int{
		"no area":        {{0, 1, 2}},
		"no length":      {{1, 1}},
		"listed twice":   {{0, 1, 3}, {3, 1, 0}},
		"more than two":  {{0, 1}, {1, 2}, {1, 3}},
		"unit of length": {{0, 4}},
		"give 3 numbers": {{0, 1, 3}, {0, 1}},
	} {
		if _, err := FromLists(points, cells); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, want %q", cells, err, want)
		}
	}
}

func TestSphereIsClosedAndOriented(t *testing.T) {
	for n := 1; n <= 5; n++ {
		m := must(Sphere(n))
		edges := map[[2]int32]bool{}
		for _, c := range m.Cells {
			for i := range 3 {
				edges[[2]int32{c[i], c[(i+1)%3]}] = true
			}
			if m.Points[c[0]].Dot(m.Points[c[1]].Cross(m.Points[c[2]])) <= 0 {
				t.Errorf("n = %d: %v faces inwards", n, c)
			}
		}
		euler := len(m.Points) - len(edges)/2 + len(m.Cells)
		if len(m.Cells) != 20*n*n || euler != 2 || slices.Contains(m.Boundary, true) {
			t.Errorf("n = %d: %d cells, Euler characteristic %d", n, len(m.Cells), euler)
		}
	}
}

func TestAreaOfTheSphereHasOrderTwo(t *testing.T) {
	coarse := must(Sphere(8))
	for _, fine := range []*Mesh{must(Sphere(16)), refined(coarse)} {
		order := math.Log2((4*math.Pi - measureOf(coarse)) / (4*math.Pi - measureOf(fine)))
		if !(math.Abs(order-2) < 0.02) {
			t.Errorf("the order is %v", order)
		}
	}
}

func TestRefinementsStayOnACutEllipsoid(t *testing.T) {
	axes := Point{1e-9, 2e-9, 5e-9}
	m := must(must(Sphere(2)).Scaled(axes))
	cut := must(m.Without(func(cell int) bool { return m.Centroid(cell)[2] < 0 }))
	for _, p := range refined(refined(cut)).Points {
		radius := Point{p[0] / axes[0], p[1] / axes[1], p[2] / axes[2]}.Length()
		if !(math.Abs(radius-1) < 1e-15) {
			t.Fatalf("%v has the radius %v", p, radius)
		}
	}
}

func TestPointsOfTheTrueSphereAreLocated(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 4} {
		m := must(Sphere(n))
		for range 200 {
			p := Point{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.unit()
			b, found := m.Locate(p)
			// The mesh is convex, so all of it lies behind the nearest point.
			var foot Point
			for i, node := range b.Nodes {
				foot = foot.Plus(b.Weights[i], m.Points[node])
			}
			ahead := func(q Point) bool { return q.Minus(foot).Dot(p.Minus(foot)) > 1e-14 }
			if !found || slices.Min(b.Weights[:]) < 0 || slices.ContainsFunc(m.Points, ahead) {
				t.Fatalf("n = %d: %v gives %v, %v", n, p, b, found)
			}
		}
		if _, found := m.Locate(Point{0.3}); found {
			t.Errorf("n = %d: a point deep in the ball is found", n)
		}
	}
}

func TestCurvesAreNumberedAlongThemselves(t *testing.T) {
	const n = 12
	place := rand.New(rand.NewPCG(3, 4)).Perm(n + 1)
	points := make([]Point, n+1)
	var cells []Cell
	for i, node := range place {
		points[node][1], points[node][0] = math.Sincos(2 * math.Pi * float64(i) / n)
		cells = append(cells, Cell{int32(node), int32(place[(i+1)%(n+1)])})
	}
	open := refined(must(FromGrouped(1, points, cells[:n], nil, nil)))
	for _, cell := range open.Cells {
		if gap := cell[0] - cell[1]; gap*gap != 1 {
			t.Errorf("a cell is %v", cell)
		}
	}
	cells[n-1][1] = cells[0][0]
	closed := refined(must(FromGrouped(1, points, cells[:n], nil, nil)))
	for m, ends := range map[*Mesh]int{open: 2, closed: 0} {
		if seams, _ := m.Seams(); seams != ends || len(m.BoundaryFacets()) != ends {
			t.Errorf("%d seams and the boundary %v, want %d", seams, m.BoundaryFacets(), ends)
		}
		again := must(FromGrouped(1, m.Points, m.Cells, nil, nil))
		if !reflect.DeepEqual(again, m) {
			t.Errorf("a curve with %d ends changes when it is read again", ends)
		}
		if m.Axes() != 2 || math.Abs(measureOf(m)-2*n*math.Sin(math.Pi/n)) > 1e-13 {
			t.Errorf("%d axes and the length %v", m.Axes(), measureOf(m))
		}
	}
}

func TestGroupsFollowTheirFacets(t *testing.T) {
	for dim := 1; dim <= 3; dim++ {
		rightSide := func(m *Mesh) []Facet {
			isInner := func(f Facet) bool { return m.FacetCentre(f)[0] < 0.999 }
			return slices.DeleteFunc(m.BoundaryFacets(), isInner)
		}
		box := cube(dim, 4)
		given := append(rightSide(box), Facet{-1}, Facet{9999})
		for i := range given {
			slices.Reverse(given[i][:dim])
		}
		groups := map[string][]Facet{"right": given, "left": box.BoundaryFacets()[:1]}
		m := must(FromGrouped(dim, box.Points, box.Cells, groups, nil))
		cut := must(m.Without(func(cell int) bool {
			return m.Centroid(cell)[0] < 0.25 || m.Centroid(cell)[1] > m.Centroid(cell)[0]-0.3
		}))
		fine := refined(must(cut.Scaled(Point{1, 2, 3})))
		byNodes := func(a, b Facet) int { return slices.Compare(a[:], b[:]) }
		got := slices.SortedFunc(slices.Values(fine.Groups["right"]), byNodes)
		if len(got) == 0 || !slices.Equal(got, rightSide(fine)) || len(fine.Groups["left"]) > 0 {
			t.Errorf("%dD: the groups are %v, want %v", dim, fine.Groups, rightSide(fine))
		}
	}
}
