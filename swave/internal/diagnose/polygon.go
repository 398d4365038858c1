package diagnose

import (
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
)

// checkPolygon says if refinements converge to another domain than the one that seems to be meant.
func checkPolygon(sim *engine.Simulation, notes *note.List) {
	s := sim.Study
	if s.Refinements == 0 && !s.RefineMesh {
		return
	}
	share := s.Distortion()
	if s.Mesh.IsDisc() && !s.RefineMesh {
		// A regular polygon of n sides lacks about (2π/n)²/6 of its circle, and n is 6 for each
		// ring.
		share += 0.18 / float64(s.Mesh.Cells[0]*s.Mesh.Cells[0])
	}
	if share > 1e-9 {
		notes.AddNote("polygon", "Refinements keep the straight sides of the first mesh, which "+
			"misplace about %.2g %% of the domain if that is curved or cut between nodes. "+
			"That error is not measured. To lower it, start from a mesh with more cells.", 100*share)
	}
}
