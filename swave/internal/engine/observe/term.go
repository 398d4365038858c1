package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// timesOfCorrection is about how many times a correction is measured at.
const timesOfCorrection = 32

// Term measures a term of an expectation, under the name Functional: the integral in the first
// run, and by how much that exceeds the integral in the second. It is in no other study.
type Term struct{}

// Sums implements engine.Observer. A base is measured at T only.
func (Term) Sums(o engine.Outline, run int) []engine.Sum {
	steps := o.Runs[run].Steps
	if len(o.Runs) == 1 {
		return numbers(engine.AtEnd(steps), Functional)
	}
	coarse := o.Runs[1].Steps
	every := max(1, coarse/timesOfCorrection) * (steps / coarse)
	return numbers(engine.EveryNth(steps, every), Functional)
}

// FunctionalOf compiles the study's functional for a run.
func FunctionalOf(s *engine.Simulation, run *engine.Run) (*system.Integrand, error) {
	return integrandOf(run.System.NewIntegrandCompiler(), "functional", s.Study.Functional)
}

// Prepare implements engine.Observer.
func (Term) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	compile := func(run *engine.Run) (*system.Integrand, error) { return FunctionalOf(s, run) }
	return prepareIntegrals(s, compile, func(coarse, fine float64) float64 { return fine - coarse })
}
