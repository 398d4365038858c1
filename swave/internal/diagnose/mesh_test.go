package diagnose

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

func TestNotesSayWhatWasMadeOfAMeshFile(t *testing.T) {
	for want, origin := range map[string]*problem.Origin{
		"":                                       nil,
		"(quadrangles: 7)":                       {Quadrangles: 7},
		"(hexahedra: 1, prisms: 2, pyramids: 3)": {Hexahedra: 1, Prisms: 2, Pyramids: 3},
		"higher-order cells are used (cells: 5)": {HigherOrder: 5},
		"area inside is meant, mesh it with gmsh -2":   {Curve: true},
		"volume inside is meant, mesh it with gmsh -3": {Surface: true},
	} {
		var o engine.Simulation
		o.Study.Mesh.Origin = origin
		var notes note.List
		checkOrigin(&o, &notes)
		if origin == nil && len(notes) == 0 {
			continue
		}
		if origin == nil || len(notes) != 1 || notes[0].Kind != "mesh" ||
			!strings.Contains(notes[0].Text, want) {
			t.Errorf("%+v gives %v, want %q", origin, notes, want)
		}
	}
}
