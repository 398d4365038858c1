// Package diagnose looks at a prepared study for signs that its result would mislead, and returns
// notes. A check reads the study and changes nothing, and stays quiet unless it has a cause and a
// remedy to name. Notes that rest on what was measured are those of package analysis.
package diagnose

import (
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
)

// checks are in the order of their notes.
var checks = []func(*engine.Simulation, *note.List){
	checkParameters, checkJoins, checkPolygon, checkResolution, checkStability, checkDamping,
	checkSeams, checkModes, checkOrigin, checkSize,
	checkDataOnBoundary, checkDataAcrossPeriod, checkBoundary,
	checkCovariance, checkNoiseOnBoundary, checkRoughness, checkTheory,
}

// Study runs all checks on an examined study. A run of the equation itself has no plan.
func Study(sim *engine.Simulation) (notes note.List) {
	for _, check := range checks {
		check(sim, &notes)
	}
	return notes
}

// checkSize notes a solution whose energy is lost in underflow.
func checkSize(sim *engine.Simulation, notes *note.List) {
	// A Go function is known at the start only, and may be a pulse that comes later.
	isKnown := !sim.Class.F.Unknown && !sim.Class.Sigma.Unknown
	if size := sim.Runs[0].System.Sizes.Both(); size < magnitude.Min && isKnown {
		notes.AddNote("scale", "The solution has a size of about %.0e, so its energy loses digits "+
			"or counts as 0. Choose units that keep it above %.0e.", size, magnitude.Min)
	}
}
