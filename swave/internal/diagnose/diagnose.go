// Package diagnose looks at a prepared study for signs that its result would mislead, and returns
// notes. A check reads the study and changes nothing. It lies in a file of its own, and stays quiet
// unless it has a cause and a remedy to name.
package diagnose

import (
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
)

// Study runs all checks on an examined study. A run of the equation itself has no plan.
func Study(sim *engine.Simulation) (notes note.List) {
	checkParameters(sim, &notes)
	checkJoins(sim, &notes)
	checkPolygon(sim, &notes)
	checkResolution(sim, &notes)
	checkStability(sim, &notes)
	return notes
}
