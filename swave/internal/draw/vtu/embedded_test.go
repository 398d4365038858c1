package vtu

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

const readShape = `
import meshio, sys
m = meshio.read(sys.argv[1])
print(m.cells[0].type, len(m.cells[0].data), m.points[2].tolist(), m.point_data["u"][2], end="")
`

func TestMeshioReadsSurfacesAndCurvesWithAllCoordinates(t *testing.T) {
	python := testenv.Program(t, "python3")
	if exec.Command(python, "-c", "import meshio").Run() != nil {
		testenv.Missing(t, "the Python package meshio")
	}
	inPlane := [][]float64{{0, 0}, {1, 0}, {1, 2}, {0, 1}}
	inSpace := [][]float64{{0, 0, 0}, {1, 0, 0}, {1, 2, 3}, {0, 1, 0}}
	for want, g := range map[string]swave.Geometry{
		"line 4 [1.0, 2.0, 0.0] 7.0": {
			Points: inPlane, Cells: [][]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}},
		},
		"line 3 [1.0, 2.0, 3.0] 7.0": {Points: inSpace, Cells: [][]int{{0, 1}, {1, 2}, {2, 3}}},
		"triangle 4 [1.0, 2.0, 3.0] 7.0": {
			Points: inSpace, Cells: [][]int{{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {0, 2, 3}},
		},
	} {
		values := [][]float64{{5, 6, 7, 8}}
		path := &swave.Path{Geometry: g, Time: []float64{0}, U: values, V: values}
		stem := filepath.Join(t.TempDir(), "a")
		if err := Save(path, stem+".pvd"); err != nil {
			t.Fatal(err)
		}
		got, err := exec.Command(python, "-c", readShape, stem+"-0000.vtu").CombinedOutput()
		if err != nil || string(got) != want {
			t.Errorf("got %s (%v), want %s", got, err, want)
		}
	}
}
