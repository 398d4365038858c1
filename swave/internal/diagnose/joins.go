package diagnose

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// checkJoins compares the periodic pairs of a mesh file with the boundary and the noise.
func checkJoins(sim *engine.Simulation, notes *note.List) {
	grid := sim.Runs[0].System.Mesh
	switch b := sim.Study.Equation.BoundaryOn(grid); {
	case len(grid.Joins) == 0:
	case len(b.Periodic) == 0:
		notes.AddNote("mesh", "The mesh file pairs sides in a $Periodic section, which is ignored, "+
			`as the boundary is not periodic. To join them, write boundary = "periodic", `+
			`or Boundary{Periodic: "all"} in Go.`)
	case b.Pairs == problem.BoxOrFilePairs && b.DepartsFromJoins(grid):
		notes.AddNote("mesh", "All opposite sides of the box are joined, and the mesh file's "+
			`$Periodic section pairs others, or only some. To join just those, write periodic = "file", `+
			`or Boundary{Periodic: "file"} in Go.`)
	case sim.Study.Noise.FourierModes > 1 && b.FollowsJoins(grid) && !joinsShiftByBox(grid):
		notes.AddNote("modes", "Fourier modes have the periods of the box round the mesh, so they jump "+
			"where the mesh file joins its sides. Use SmoothedNoise (smoothness), or Modes (modes) "+
			"with the periods of this mesh.")
	}
}

// joinsShiftByBox reports whether all joined nodes lie whole sides of the mesh's box apart.
func joinsShiftByBox(grid *mesh.Mesh) bool {
	low, high := grid.Bounds()
	size := high.Minus(low)
	return !slices.ContainsFunc(grid.Joins, func(join mesh.Join) bool {
		for axis, shift := range grid.Points[join[0][0]].Minus(grid.Points[join[1][0]]) {
			if math.Abs(math.Remainder(shift/size[axis], 1)) > 1e-6 {
				return true
			}
		}
		return false
	})
}
