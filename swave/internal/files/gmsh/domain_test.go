package gmsh

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func withSection(file, name, body string) string {
	const end = "$EndMeshFormat\n"
	return strings.Replace(file, end, end+"$"+name+"\n"+body+"\n$End"+name+"\n", 1)
}

// lattice has the nodes of a box of one dimension and the cells of one of its sides.
func lattice(nodeDim, cellDim int, unit float64) string {
	grid := func(dim int) *mesh.Mesh {
		m, _ := mesh.Grid([]int{2, 2, 2}[:dim]...)
		return m
	}
	points := grid(nodeDim).Points
	side := grid(cellDim)
	text := fmt.Sprintln("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n", len(points))
	for i, p := range points {
		text += fmt.Sprintln(i, p[0]*unit, p[1]*unit, p[2]*unit)
	}
	text += fmt.Sprintln("$EndNodes\n$Elements\n", len(side.Cells))
	for c := range side.Cells {
		nodes := strings.Trim(fmt.Sprint(side.Corners(c)), "[]")
		text += fmt.Sprintln(c, []int{1: 1, 2, 4}[cellDim], 0, nodes)
	}
	return text + "$EndElements\n"
}

func wantError(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got %v, want %q", err, word)
		}
	}
}

func TestCellsOfTooLowADimensionAreRefused(t *testing.T) {
	_, err := Read("testdata/one-edge.msh")
	wantError(t, err, "lines but no triangles", "20 of its nodes", "surface in a physical group")
	for _, unit := range []float64{1e-25, 1e-9, 1, 1e25} {
		for nodeDim := 1; nodeDim <= 3; nodeDim++ {
			for cellDim := 1; cellDim <= nodeDim; cellDim++ {
				_, err := Parse([]byte(lattice(nodeDim, cellDim, unit)))
				if cellDim < nodeDim {
					wantError(t, err, "physical group")
				} else if err != nil {
					t.Errorf("dimension %d in units of %g: %v", cellDim, unit, err)
				}
			}
		}
	}
	_, err = Parse([]byte(withSection(line41, "Entities", "0 0 1 0\n1 0 0 0 1 1 0 0 0")))
	wantError(t, err, "has a surface", "gmsh -2")
	_, err = Parse([]byte(withSection(square22, "PhysicalNames", "1\n3 1 \"body\"")))
	wantError(t, err, "has a volume", "gmsh -3")
}

func TestFlatnessAllowsForRoundingFarFromTheOrigin(t *testing.T) {
	far := strings.NewReplacer("0.5 2\n", "0.5 1000000000.0000001\n", " 2\n", " 1e9\n")
	if _, err := Parse([]byte(far.Replace(square22))); err != nil {
		t.Error(err)
	}
}

func TestHalvesThatShareNoNodesHaveASeam(t *testing.T) {
	m, err := Read("testdata/two-halves.msh")
	if err != nil {
		t.Fatal(err)
	}
	if count, at := m.Seams(); count != 8 || at[0] != 0.5 {
		t.Errorf("%d facets at %v, want 8 at x = 0.5", count, at)
	}
}

func TestModelsAsGmshSavesThem(t *testing.T) {
	gmsh := testenv.Program(t, "gmsh")
	folder := t.TempDir()
	const (
		strays  = "For i In {1:20}\nPoint(100+i) = {i, 1, i};\nEndFor\n"
		squares = "Rectangle(1) = {0,0,0,1,1}; Rectangle(2) = {1,0.13,0,1,1};"
		cubes   = "Box(1) = {0,0,0,1,1,1}; Box(2) = {1,0.13,0,1,1,1};"
		ring    = "Disk(1) = {0,0,0,1}; Disk(2) = {0,0,0,0.5};" +
			"BooleanDifference{Surface{1}; Delete;}{Surface{2}; Delete;}"
	)
	for _, c := range []struct {
		shape, refusal string
		seam           bool
	}{
		{shape: "Rectangle(1) = {0,0,0,1,1}; Physical Curve(1) = {1};", refusal: "no triangles"},
		{shape: "Box(1) = {0,0,0,1,1,1}; Physical Surface(1) = {5};", refusal: "no tetrahedra"},
		{shape: "Point(1) = {0,0,0}; Point(2) = {2,0,0}; Line(1) = {1,2};" + strays},
		{shape: "Disk(1) = {0,0,0,1};" + strays},
		{shape: squares + "Physical Surface(1) = {1};"},
		{shape: squares, seam: true},
		{shape: squares + "Coherence;"},
		{shape: cubes, seam: true},
		{shape: cubes + "BooleanFragments{Volume{:}; Delete;}{}"},
		{shape: ring},
		{shape: ring + "Disk(9) = {0,0,0,0.5}; Rotate{{0,0,1},{0,0,0},1}{Surface{9};}", seam: true},
		{shape: "Torus(1) = {0,0,0,1,0.4};"},
	} {
		formats := []string{"msh41", "msh41 -bin", "msh22"}
		if c.refusal != "" {
			formats = formats[:2] // format 2.2 keeps no trace of the rest of the model
		}
		for _, format := range formats {
			source := filepath.Join(folder, "a.geo")
			output := filepath.Join(folder, "a.msh")
			script := "SetFactory(\"OpenCASCADE\"); Mesh.MeshSizeMax = 0.3;\n" + c.shape + "\n"
			if err := os.WriteFile(source, []byte(script), 0o666); err != nil {
				t.Fatal(err)
			}
			args := append(strings.Fields("-3 -format "+format), source, "-o", output)
			if messages, err := exec.Command(gmsh, args...).CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, messages)
			}
			switch m, err := Read(output); {
			case c.refusal != "":
				wantError(t, err, c.refusal)
			case err != nil:
				t.Errorf("%s as %s: %v", c.shape, format, err)
			default:
				if count, _ := m.Seams(); (count > 0) != c.seam {
					t.Errorf("%s as %s has %d facets on seams", c.shape, format, count)
				}
			}
		}
	}
}
