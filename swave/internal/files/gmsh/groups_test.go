package gmsh

import (
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

var grouped41 = withSection(withSection(
	strings.Replace(line41, "$Elements\n1 2 1 2\n", "$Elements\n2 3 1 3\n0 4 15 1\n3 2\n", 1),
	"Entities", "1 1 0 0\n4 1 0 0 2 5 -6\n1 0 0 0 1 0 0 1 5 0"),
	"PhysicalNames", "2\n0 5 \"right end\"\n1 5 \"string\"")

func sameFacets(a, b []mesh.Facet) bool {
	order := func(f, g mesh.Facet) int { return slices.Compare(f[:], g[:]) }
	sorted := func(facets []mesh.Facet) []mesh.Facet {
		return slices.SortedFunc(slices.Values(facets), order)
	}
	return slices.Equal(sorted(a), sorted(b))
}

// meshed has Gmsh mesh a script, and reads the result.
func meshed(t *testing.T, script, options string) (*File, error) {
	t.Helper()
	folder := t.TempDir()
	source := filepath.Join(folder, "a.geo")
	output := filepath.Join(folder, "a.msh")
	if err := os.WriteFile(source, []byte(script+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	args := append(strings.Fields(options), source, "-o", output)
	messages, err := exec.Command(testenv.Program(t, "gmsh"), args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, messages)
	}
	return Read(output)
}

func TestGroupsOfPointsFollowTheRenumbering(t *testing.T) {
	f := wantFilled(t, strings.ReplaceAll(grouped41, "\n", "\r\n"), 1, 2)
	want := map[string][]mesh.Facet{"right end": {{2}}, "6": {{2}}}
	if !maps.EqualFunc(f.Groups, want, sameFacets) {
		t.Errorf("the groups are %v, want %v", f.Groups, want)
	}
}

func TestLooseEntitiesDoNotSpoilTheMesh(t *testing.T) {
	wantFilled(t, withSection(line41, "Entities", "0 1 0 0\n1 0 0"), 1, 2)
}

const (
	segment = "Point(1) = {0,0,0,0.4}; Point(2) = {1,0,0,0.4}; Line(1) = {1,2};"
	square  = segment + "Extrude{0,1,0}{Curve{1};}"
	quads   = square + "Recombine Surface{5};"
	layers  = "Extrude{0,0,1}{Surface{5}; Layers{2}; Recombine;}"
	// Tetrahedra meet quadrangles through pyramids.
	capped = quads + "Transfinite Surface{5}; Extrude{0,0,1}{Surface{5};}"
)

// grouping puts a unit box of a dimension, its boundary and its side x = 0 in groups.
func grouping(dim int) string {
	entities := []string{"Point", "Curve", "Surface", "Volume"}
	return strings.NewReplacer("CELL", entities[dim], "SIDE", entities[dim-1]).Replace(`
		Physical CELL("body", 7) = {CELL{:}}; Physical CELL(8) = {CELL{:}};
		Physical SIDE(7) = {SIDE{:}};
		Physical SIDE("linke Tür ∂Ω", 9) = {SIDE In BoundingBox{-1,-1,-1,0.01,2,2}};`)
}

func TestCellsAndGroupsAsGmshWritesThem(t *testing.T) {
	const incomplete = "Mesh.SecondOrderIncomplete = 1;"
	options := []string{
		"-format msh22", "-bin -order 2", "-format msh22 -bin -order 3", "-order 4", "-part 2 -bin",
	}
	for _, c := range []struct {
		dim    int
		script string
		count  func(*File) int
	}{
		{1, segment, func(f *File) int { return len(f.Cells) }},
		{2, quads, func(f *File) int { return f.Origin.Quadrangles }},
		{3, square + layers, func(f *File) int { return f.Origin.Prisms }},
		{3, square + layers + incomplete, func(f *File) int { return f.Origin.Prisms }},
		{3, quads + layers, func(f *File) int { return f.Origin.Hexahedra }},
		{3, capped, func(f *File) int { return f.Origin.Pyramids }},
	} {
		for _, option := range options {
			f, err := meshed(t, c.script+grouping(c.dim), "-3 "+option)
			if err != nil {
				t.Fatalf("%s with %s: %v", c.script, option, err)
			}
			boundary := f.BoundaryFacets()
			left := slices.DeleteFunc(slices.Clone(boundary), func(facet mesh.Facet) bool {
				return f.FacetCentre(facet)[0] > 1e-9
			})
			want := map[string][]mesh.Facet{"7": boundary, "linke Tür ∂Ω": left}
			if !maps.EqualFunc(f.Groups, want, sameFacets) {
				t.Errorf("%s with %s has the groups %v", c.script, option, f.Groups)
			}
			if math.Abs(measure(f.Mesh)-1) > 1e-12 || f.Axes() != c.dim || c.count(f) == 0 ||
				(f.Origin.HigherOrder > 0) != strings.Contains(option, "-order") {
				t.Errorf("%s with %s: measure %v, %+v", c.script, option, measure(f.Mesh), f.Origin)
			}
		}
	}
}
