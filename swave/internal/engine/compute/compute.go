// Package compute takes a checked study to its outcome, by sampling or by exact moments.
//
// It joins what the engine keeps apart: the simulation, its observers and the checks of diagnose.
// [Whole] runs a study in one go, and package store drives what [Prepare] returns through its
// checkpoints. The other functions serve the helpers that hand out single samples.
package compute

import (
	"github.com/stochwave/stochwave/swave/internal/diagnose"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/exact"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Prepare returns the study's simulation, with all observers and with its notes.
func Prepare(s study.Study) (*engine.Simulation, error) {
	sim, err := engine.New(s, observe.All())
	if err == nil {
		sim.Notes = diagnose.Study(sim)
	}
	return sim, err
}

// Whole runs a study in one go. After an interrupt it returns the error, and beside that the
// outcome of the samples that were finished, if any.
func Whole(s study.Study) (outcome *engine.Outcome, err error) {
	if s.IsExact() {
		return exact.Compute(s)
	}
	sim, err := Prepare(s)
	if err != nil {
		return nil, err
	}
	if s.Kind == study.Path {
		err := sim.EachSample(func(path *engine.Outcome) error {
			outcome = path
			return nil
		})
		return outcome, engine.ExplainStop(err)
	}
	var sum montecarlo.Sum
	err = sim.Extend(&sum, sim.Study.Samples, func() error { return nil })
	return sim.OutcomeAfter(&sum, err)
}
