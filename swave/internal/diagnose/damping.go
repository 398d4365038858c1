package diagnose

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

// checkDamping notes a step that is long beside the time 1/γ. The wave equation then turns into the
// heat equation, a limit that most schemes miss, although they stay stable.
func checkDamping(sim *engine.Simulation, notes *note.List) {
	finest := sim.Runs[len(sim.Runs)-1]
	steps := finest.System.Operators.DampingRates[1] * finest.System.T
	if float64(finest.Steps) >= steps {
		return
	}
	for _, method := range sim.Study.Studied() {
		switch method.(type) {
		case scheme.CrankNicolson, scheme.Milstein, scheme.Euler, scheme.Trigonometric, scheme.Equation:
			continue
		}
		notes.AddNote("stiff-damping", "The step is %.3g times as long as 1/damping, so %s may be far "+
			"off, although it is stable. Use crank-nicolson or euler, or a step below %.1g.",
			steps/float64(finest.Steps), study.NameOf(method),
			math.Pow10(int(math.Floor(math.Log10(finest.System.T/steps)))))
	}
}
