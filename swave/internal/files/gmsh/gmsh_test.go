package gmsh

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// The unit square round a centre node: with gaps in the numbering, an unused node,
// both orientations and an untagged cell.
const square22 = `$MeshFormat
2.2 0 8
$EndMeshFormat
$Comments
$Nodes are below
$EndComments
$Nodes
6
10 0 0 2
20 1 0 2
30 1 1 2
40 0 1 2
55 0.5 0.5 2
99 7 7 7
$EndNodes
$Elements
5
1 1 2 1 1 10 20
2 2 2 1 1 10 20 55
3 2 0 30 20 55
4 2 2 1 1 30 40 55
5 2 2 1 1 55 10 40
$EndElements
`

const line41 = "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n" +
	"$Nodes\n1 3 1 3\n1 1 1 3\n1\n2\n3\n0 0 0 0\n1 0 0 1\n0.3 0 0 0.3\n$EndNodes\n" +
	"$Elements\n1 2 1 2\n1 1 1 2\n1 1 3\n2 2 3\n$EndElements\n"

func measure(m *mesh.Mesh) (total float64) {
	for cell := range m.Cells {
		size, _ := m.Shape(cell)
		total += size
	}
	return total
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for text, nodes := range map[string]int{square22: 5, line41: 3} {
		for _, variant := range []string{
			text,
			"\ufeff" + text,
			strings.ReplaceAll(text, "\n", "\r\n"),
			strings.TrimSpace(text),
			"\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00", // UTF-16
		} {
			m, err := Parse([]byte(variant))
			if err != nil || len(m.Points) != nodes || math.Abs(measure(m.Mesh)-1) > 1e-14 {
				t.Errorf("%q gives %v, %v", variant, m, err)
			}
		}
	}
}

func TestBadFilesAreRefusedByName(t *testing.T) {
	for _, c := range []struct{ sound, spoiled, want string }{
		{"3 2 0 30 20 55", "3 3 0 10 20 40 30", "quadrangle at [0.5 0.5 2] is flat, twisted"},
		{"3 2 0", "3 34 0", "type 34"},
		{"55 0.5 0.5 2", "55 0.5 0 2", "degenerate"},
		{"$Nodes\n6", "$Nodes\n1000000000000", "claims 1000000000000 nodes"},
		{"2.2 0", "4 0", "-format msh41"},
		{"30 40 55", "30 41 55", "node 41"},
		{"0.5 0.5", "0,5 0,5", "line 13"},
		{"40\n$EndElements\n", "4", "truncated"},
		{square22, "Point(1) = {0, 0, 0};", "no Gmsh mesh"},
	} {
		_, err := Parse([]byte(strings.Replace(square22, c.sound, c.spoiled, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestFilesThatGmshWrites(t *testing.T) {
	gmsh := testenv.Program(t, "gmsh")
	source := filepath.Join(t.TempDir(), "shape.geo")
	output := filepath.Join(t.TempDir(), "shape.msh")
	for i, shape := range []string{
		"Point(1) = {0,0,0}; Point(2) = {2,0,0}; Line(1) = {2,1};",
		"Rectangle(1) = {0,0,0,2,1}; Physical Surface(\"a b\") = {1}; Physical Surface(7) = {1};",
		"Box(1) = {0,0,0,2,1,1};",
	} {
		script := "SetFactory(\"OpenCASCADE\"); Mesh.MeshSizeMax = 0.3;\n" + shape + "\n"
		if err := os.WriteFile(source, []byte(script), 0o666); err != nil {
			t.Fatal(err)
		}
		cells := 0
		for _, options := range []string{
			"msh22", "msh22 -bin", "msh22 -save_parametric", "msh22 -bin -save_parametric",
			"msh41", "msh41 -bin", "msh41 -save_parametric", "msh41 -bin -save_parametric",
		} {
			args := []string{source, fmt.Sprint("-", i+1), "-o", output, "-format"}
			args = append(args, strings.Fields(options)...)
			if messages, err := exec.Command(gmsh, args...).CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, messages)
			}
			m, err := Read(output)
			isShape := err == nil && m.Dim == i+1 && math.Abs(measure(m.Mesh)-2) <= 1e-12
			if !isShape || cells != 0 && len(m.Cells) != cells {
				t.Fatalf("dimension %d, %s: %v", i+1, options, err)
			}
			cells = len(m.Cells)
			data, _ := os.ReadFile(output)
			for end := 0; end < len(data)-2; end += 1 + len(data)/50 {
				if _, err := Parse(data[:end]); err == nil {
					t.Errorf("%s cut at byte %d is accepted", options, end)
				}
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(square22))
	f.Add([]byte(line41))
	f.Add([]byte(withSection(line41, "Entities", "0 1 0 0\n1 0 0 0 1 0 0 0 0")))
	f.Add([]byte(withSection(square22, "PhysicalNames", "1\n2 1 \"plate\"")))
	f.Add([]byte(lattice(3, 2, 1)))
	f.Add([]byte(grouped41))
	for _, s := range []shape{pyramid, prism, hexahedron} {
		f.Add([]byte(blockOf(1, 0, rand.New(rand.NewPCG(1, 1)), s).text(1, nil)))
	}
	for _, version := range []string{"2.2", "4.1"} {
		binaryHead := "$MeshFormat\n" + version + " 1 8\n\x01\x00\x00\x00\n$EndMeshFormat\n"
		ones := strings.Repeat("\x01\x00\x00\x00\x00\x00\x00\x00", 12)
		f.Add([]byte(binaryHead + "$Nodes\n1\n" + ones))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := Parse(data)
		if err != nil {
			if strings.HasPrefix(err.Error(), "a panic") {
				t.Error(err)
			}
			return
		}
		if !(measure(m.Mesh) > 0) {
			t.Errorf("the mesh has the measure %v", measure(m.Mesh))
		}
		if count, at := m.Seams(); math.IsNaN(at.Dot(at)) {
			t.Errorf("the mesh has %d seams at %v", count, at)
		}
	})
}
