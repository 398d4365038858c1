package gmsh

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func TestAStoredPartitionIsRefused(t *testing.T) {
	_, err := Read("testdata/one-partition.msh")
	wantError(t, err, "partition 1 of 3", "without -part_split")
}

func TestOnlyWholePartitionedMeshesAreRead(t *testing.T) {
	const script = `SetFactory("OpenCASCADE"); Rectangle(1) = {0,0,0,1,1};` + "\n"
	for _, format := range []string{"-format msh22", "-format msh22 -bin", "-bin", "-part_ghosts", "-part_no_topo"} {
		options := "-2 -part 3 " + format
		if f, err := meshed(t, script, options); err != nil || math.Abs(measure(f.Mesh)-1) > 1e-12 {
			t.Errorf("%s: %v", options, err)
		}
		source := filepath.Join(t.TempDir(), "a.geo")
		if err := os.WriteFile(source, []byte(script), 0o666); err != nil {
			t.Fatal(err)
		}
		args := append(strings.Fields(options), "-part_split", source)
		if err := exec.Command(testenv.Program(t, "gmsh"), args...).Run(); err != nil {
			t.Fatal(err)
		}
		for _, piece := range []string{"1", "2", "3"} {
			_, err := Read(filepath.Join(filepath.Dir(source), "a_"+piece+".msh"))
			wantError(t, err, "only partition "+piece)
		}
	}
}
