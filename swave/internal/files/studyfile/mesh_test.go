package studyfile

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// studyOn reads a study on the unit square, whose mesh file has a cell and a side in group 4.
func studyOn(t *testing.T, cell string) study.Study {
	t.Helper()
	folder := t.TempDir()
	for name, text := range map[string]string{
		"a.msh": "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" +
			"$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n" +
			"$Elements\n2\n1 1 1 4 2 3\n2 " + cell + "\n$EndElements\n",
		"a.toml": "study = 'energy'\nsamples = 1\nstep = 0.5\n[problem]\nT = 1\n" +
			"[mesh]\nfile = 'a.msh'\nrefine = 2\n[scheme]\nname = 'corrected'\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	s, err := Read(filepath.Join(folder, "a.toml"))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestUnusedGroupsStayOutOfAStoredStudy(t *testing.T) {
	s := studyOn(t, "2 0 1 2 3")
	stored, _ := JSON(s)
	if want := map[string][][]int{"4": {{1, 2}}}; !reflect.DeepEqual(s.Mesh.Groups, want) {
		t.Errorf("the groups are %v, want %v", s.Mesh.Groups, want)
	}
	s.Mesh = problem.Mesh{Points: s.Mesh.Points, Elements: s.Mesh.Elements, Refine: 2}
	if plain, _ := JSON(s); !bytes.Equal(stored, plain) {
		t.Errorf("got %s, want %s", stored, plain)
	}
}

func TestAMeshsOriginIsStored(t *testing.T) {
	s := studyOn(t, "3 0 1 2 3 4")
	path := filepath.Join(t.TempDir(), "b.toml")
	if err := Write(s, path); err != nil {
		t.Fatal(err)
	}
	written, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	data, _ := JSON(s)
	decoded, err := FromJSON(data)
	if err != nil {
		t.Fatal(err)
	}
	for _, again := range []study.Study{written, decoded} {
		origin := again.Mesh.Origin
		if origin == nil || *origin != (problem.Origin{Quadrangles: 1}) {
			t.Errorf("the origin is %+v", origin)
		}
	}
}
