package gmsh

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func TestMeshesInSpaceKeepTheirCoordinates(t *testing.T) {
	for _, unit := range []float64{1e-25, 1, 1e25} {
		for _, c := range []struct {
			sketch
			size         float64
			axes, facets int
		}{
			{sketch{[]mesh.Point{{}, {0, 2}}, [][]int{{1, 0, 0, 1}}}, 2 * unit, 2, 2},
			{sketch{[]mesh.Point{{}, {1, 2, 2}}, [][]int{{1, 0, 0, 1}}}, 3 * unit, 3, 2},
			{sketch{[]mesh.Point{{0, 1, 2}, {3, 1, 2}}, [][]int{{1, 0, 0, 1}}}, 3 * unit, 1, 2},
			{sketch{
				[]mesh.Point{{}, {1}, {1, 3, 4}, {0, 3, 4}}, [][]int{{3, 0, 0, 1, 2, 3}},
			}, 5 * unit * unit, 3, 4},
		} {
			f := wantFilled(t, c.text(unit, nil), c.size, c.facets)
			if f.Axes() != c.axes || (f.Origin.Curve || f.Origin.Surface) != (c.axes > f.Dim) {
				t.Errorf("%v has %d axes and the origin %+v", c.points, f.Axes(), f.Origin)
			}
		}
	}
}

func TestABoundaryWithTheNodesOfItsInsideIsRefused(t *testing.T) {
	corner := sketch{
		[]mesh.Point{{}, {9}, {0, 9}, {0, 0, 9}, {1, 1, 1}, {2, 1, 1}, {1, 2, 1}, {1, 1, 2}},
		[][]int{{2, 0, 0, 1, 2}, {2, 0, 0, 1, 3}, {2, 0, 0, 2, 3}, {2, 0, 1, 2, 3}},
	}
	_, err := Parse([]byte(corner.text(1, nil)))
	wantError(t, err, "no tetrahedra", "4 of its nodes")
}

func TestBoundariesOfSolidsAndAreas(t *testing.T) {
	const (
		box       = `SetFactory("OpenCASCADE"); Box(1) = {0,0,0,1,1,1};`
		rectangle = `SetFactory("OpenCASCADE"); Rectangle(1) = {0,0,0,2,1};`
	)
	for _, c := range []struct{ script, options, refusal string }{
		{box, "-2", ""},
		{box + "Recombine Surface{:};", "-2 -order 2 -bin", ""},
		{box + "Physical Surface(1) = {1:6};", "-2", ""},
		{box + "Physical Surface(1) = {1:5};", "-3", "no tetrahedra"},
		{rectangle, "-1", ""},
		{rectangle + "Physical Curve(1) = {1:4};", "-2", "no triangles"},
	} {
		f, err := meshed(t, c.script, c.options)
		switch {
		case c.refusal != "":
			wantError(t, err, c.refusal)
		case err != nil:
			t.Errorf("%s: %v", c.script, err)
		case math.Abs(measure(f.Mesh)-6) > 1e-12 || f.Origin.Surface != (f.Dim == 2) ||
			f.Origin.Curve != (f.Dim == 1):
			t.Errorf("%s: measure %v, %+v", c.script, measure(f.Mesh), f.Origin)
		}
	}
}
