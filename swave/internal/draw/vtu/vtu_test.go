package vtu

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

const readBack = `
import meshio, pathlib, sys, xml.etree.ElementTree as xml
index = pathlib.Path(sys.argv[1])
entries = xml.parse(index).findall(".//DataSet")
m = meshio.read(index.parent / entries[0].get("file"))
x = m.points[:, 0]
u = m.point_data["u"]
cells = m.cells[0]
print(entries[-1].get("timestep"), cells.type, len(cells.data), abs(u * (u - x)).max(), u.max())
print(m.field_data["c"][0], "<!-- c = -0.25 -->" in index.read_text())
`

func TestMeshioReadsTheFilesBack(t *testing.T) {
	python := testenv.Program(t, "python3")
	if exec.Command(python, "-c", "import meshio").Run() != nil {
		testenv.Missing(t, "the Python package meshio")
	}
	for cells, mesh := range map[string]swave.Mesh{
		"line 4":      swave.Interval(4),
		"triangle 16": swave.Rectangle(4, 2),
		"tetra 96":    swave.Box(4, 2, 2),
	} {
		problem := swave.Problem{Mesh: mesh, T: 0.5, U0: swave.Expr("x")}
		problem.Parameters = map[string]float64{"c": -0.25}
		path, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.25})
		index := filepath.Join(t.TempDir(), "a & 'b'.pvd")
		if err != nil || Save(path, index) != nil {
			t.Fatal("cannot run or save: ", err)
		}
		got, err := exec.Command(python, "-c", readBack, index).CombinedOutput()
		want := fmt.Sprintf("0.5 %s 0.0 0.75\n-0.25 True\n", cells)
		if err != nil || string(got) != want {
			t.Errorf("got %s (%v), want %s", got, err, want)
		}
	}
}
