package diagnose

import (
	"fmt"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// checkOrigin says what was made of a mesh file.
func checkOrigin(sim *engine.Simulation, notes *note.List) {
	origin := sim.Study.Mesh.Origin
	if origin == nil {
		return
	}
	if split := splitCells(*origin); split != "" {
		notes.AddNote("mesh", "Cells of the mesh file were split into simplices that fit together "+
			"(%s). The finite elements are linear on those.", split)
	}
	if origin.HigherOrder > 0 {
		notes.AddNote("mesh", "Only the corners of the mesh file's higher-order cells are used "+
			"(cells: %d), so curved edges are straight, also after refining.", origin.HigherOrder)
	}
	const boundaryOnly = "The mesh file was read as a %[1]s, and the waves run along it. " +
		"If the %[2]s inside is meant, mesh it with gmsh -%[3]d, and put it in a physical group: " +
		"Gmsh saves only the cells of physical groups, if there are any."
	if origin.Curve {
		notes.AddNote("mesh", boundaryOnly, "curve", "area", 2)
	}
	if origin.Surface {
		notes.AddNote("mesh", boundaryOnly, "surface", "volume", 3)
	}
}

func splitCells(origin problem.Origin) string {
	var parts []string
	add := func(name string, count int) {
		if count > 0 {
			parts = append(parts, fmt.Sprintf("%s: %d", name, count))
		}
	}
	add("quadrangles", origin.Quadrangles)
	add("hexahedra", origin.Hexahedra)
	add("prisms", origin.Prisms)
	add("pyramids", origin.Pyramids)
	return strings.Join(parts, ", ")
}

// checkSeams finds parts of the mesh that touch without being joined.
func checkSeams(sim *engine.Simulation, notes *note.List) {
	grid := sim.Runs[0].System.Mesh
	if count, place := grid.Seams(); count > 0 {
		notes.AddNote("seam", "%d boundary facets touch or overlap another part of the mesh, as at %s, "+
			"and the boundary condition holds along them. Unless a slit is meant, join the parts: "+
			"in Gmsh, use Coherence or BooleanFragments before meshing.", count, grid.Place(place))
	}
}
