package gmsh

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// sketch is a mesh to be written in format 2.2. A row holds a type, a group and the nodes.
type sketch struct {
	points []mesh.Point
	rows   [][]int
}

// text lists the nodes in random order, unless random is nil.
func (s sketch) text(unit float64, random *rand.Rand) string {
	var nodes []string
	for i, p := range s.points {
		nodes = append(nodes, fmt.Sprintln(i, p[0]*unit, p[1]*unit, p[2]*unit))
	}
	if random != nil {
		random.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	}
	text := fmt.Sprintln("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n", len(nodes))
	text += strings.Join(nodes, "") + fmt.Sprintln("$EndNodes\n$Elements\n", len(s.rows))
	for i, row := range s.rows {
		text += fmt.Sprintln(i, row[0], 1, strings.Trim(fmt.Sprint(row[1:]), "[]"))
	}
	return text + "$EndElements\n"
}

// blockOf fills n³ unit cubes with shapes, one for each column, and shakes the inner nodes.
// The side x = 0 is group 1.
func blockOf(n int, shake float64, random *rand.Rand, choices ...shape) (s sketch) {
	cube := [][3]int{{}, {1}, {1, 1}, {0, 1}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}
	numbers := map[[3]int]int{}
	nodeAt := func(place [3]int) int {
		if _, known := numbers[place]; !known {
			numbers[place] = len(s.points)
			var p mesh.Point
			for axis, x := range place {
				p[axis] = float64(x)
				if x > 0 && x < n {
					p[axis] += shake * (2*random.Float64() - 1)
				}
			}
			s.points = append(s.points, p)
		}
		return numbers[place]
	}
	for column := range n * n {
		choice := choices[random.IntN(len(choices))]
		for z := range n {
			var v []int
			for _, c := range cube {
				v = append(v, nodeAt([3]int{column%n + c[0], column/n + c[1], z + c[2]}))
			}
			add := func(kind, group int, corners ...int) {
				row := []int{kind, group}
				for _, corner := range corners {
					row = append(row, v[corner])
				}
				s.rows = append(s.rows, row)
			}
			if column%n == 0 {
				add(3, 1, 3, 7, 4, 0)
			}
			switch choice {
			case prism:
				add(6, 0, 0, 1, 2, 4, 5, 6)
				add(6, 0, 0, 3, 2, 4, 7, 6) // mirrored
			case pyramid:
				r := reader{points: s.points}
				var corners []int32
				for _, node := range v {
					corners = append(corners, int32(node))
				}
				v = append(v, len(s.points))
				s.points = append(s.points, r.meanOf(corners))
				for _, face := range shapes[hexahedron].faces {
					add(7, 0, face[3], face[2], face[1], face[0], 8)
				}
			default:
				add(5, 0, 0, 1, 2, 3, 4, 5, 6, 7)
			}
		}
	}
	return s
}

func wantFilled(t *testing.T, text string, size float64, facets int) *File {
	t.Helper()
	f, err := Parse([]byte(text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	found := len(f.BoundaryFacets())
	if math.Abs(measure(f.Mesh)/size-1) > 1e-12 || found != facets {
		t.Fatalf("measure %v with %d boundary facets, want %v with %d\n%s",
			measure(f.Mesh), found, size, facets, text)
	}
	return f
}

func TestSolidsAreSplitWithoutCracksInAnyNumbering(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	mixes := [][]shape{{hexahedron}, {prism}, {pyramid}, {hexahedron, prism, pyramid}}
	for trial := range 120 {
		shake := []float64{0, 0.1, 0.25}[trial%3]
		unit := []float64{1e-25, 1e-3, 1, 7, 1e25}[trial%5]
		block := blockOf(3, shake, random, mixes[trial%4]...)
		f := wantFilled(t, block.text(unit, random), 27*unit*unit*unit, 6*9*2)
		o := f.Origin
		if o.Hexahedra+o.Prisms/2+o.Pyramids/6 != 27 || o.Quadrangles != 0 {
			t.Fatalf("the origin is %+v", o)
		}
		if shake == 0 && len(f.Cells) != 6*o.Hexahedra+3*o.Prisms+2*o.Pyramids {
			t.Fatalf("%+v gives %d cells", o, len(f.Cells))
		}
		side := slices.DeleteFunc(f.BoundaryFacets(), func(facet mesh.Facet) bool {
			return f.FacetCentre(facet)[0] != 0
		})
		if !sameFacets(side, f.Groups["1"]) {
			t.Fatalf("the group has the facets %v, want %v", f.Groups["1"], side)
		}
	}
}

func TestCellsThatAreNotConvexAreSplitInside(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	// The corner at (x, x) is straight for x = 1; for x = 0.1 the centroid lies outside.
	for _, x := range []float64{0.1, 0.9, 1, 1.5} {
		var points []mesh.Point
		for z := range 3 {
			for _, p := range []mesh.Point{{0, 0}, {2, 0}, {x, x}, {0, 2}} {
				points = append(points, mesh.Point{p[0], p[1], float64(z)})
			}
		}
		dart := sketch{points[:4], [][]int{{3, 0, 0, 1, 2, 3}}}
		tower := sketch{points, [][]int{
			{5, 0, 0, 1, 2, 3, 4, 5, 6, 7}, {5, 0, 4, 5, 6, 7, 8, 9, 10, 11},
		}}
		for range 30 {
			wantFilled(t, dart.text(1e-90, random), 2*x*1e-180, 4)
			wantFilled(t, tower.text(1, random), 4*x, 20)
		}
	}
}

func TestAFlatPyramidKeepsItsWarpedBaseBelowItsTip(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	// The tip lies between the diagonals. The lower leaves a volume of 1/12, the upper of 1/4.
	points := []mesh.Point{{}, {1, 0, 1}, {1, 1}, {0, 1, 1}, {0.5, 0.5, 0.25}}
	for range 30 {
		wantFilled(t, sketch{points, [][]int{{7, 0, 0, 1, 2, 3, 4}}}.text(1, random), 1.0/12, 6)
	}
}

func TestCellsWithRepeatedCorners(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	points := []mesh.Point{{}, {1}, {0, 1}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}}
	for range 30 {
		wantFilled(t, sketch{points[:3], [][]int{{3, 0, 0, 1, 2, 0}}}.text(1, random), 0.5, 3)
		wedge := sketch{points, [][]int{{5, 0, 0, 1, 2, 2, 3, 4, 5, 5}}}
		wantFilled(t, wedge.text(1, random), 0.5, 8)
	}
}

func TestTangledSolidsAreRefused(t *testing.T) {
	cube := blockOf(1, 0, rand.New(rand.NewPCG(1, 1)), hexahedron)
	cube.rows = [][]int{{5, 0, 0, 1, 3, 2, 4, 5, 7, 6}}
	_, err := Parse([]byte(cube.text(1, nil)))
	wantError(t, err, "hexahedron at [0.5 0.5 0.5]", "mesh the domain again")
}
