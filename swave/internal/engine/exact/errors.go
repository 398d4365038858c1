package exact

import (
	"errors"

	"github.com/stochwave/stochwave/swave/internal/base/lists"

	"github.com/stochwave/stochwave/swave/internal/diagnose"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/moments"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
)

// squares are the mean squares of a run's error and of the run itself, at each of its steps.
type squares struct{ gaps, sizes []moments.Norms }

func strongErrors(sim *engine.Simulation, report func(float64) error) (*engine.Outcome, error) {
	if err := sim.Compile(); err != nil {
		return nil, err
	}
	if err := sim.Examine(); err != nil {
		return nil, err
	}
	measure := byMatrices
	if goesByImpulses(sim) {
		measure = byImpulses
	}
	options := moments.Options{Dual: sim.Study.MeasuresDual(), Threads: sim.Study.Threads}
	levels, err := measure(sim, options, report)
	if err != nil {
		return nil, err
	}
	sim.Notes = diagnose.Study(sim)
	outcome := sim.NewOutcome()
	for i, level := range levels {
		run := &outcome.Runs[i+1]
		for norm, name := range observe.Squares {
			run.Series = append(run.Series, level.series(name, norm)...)
		}
		if options.Dual {
			run.Series = append(run.Series, level.series(observe.SquareVDual, moments.VDual)...)
		}
	}
	return outcome, nil
}

func (s squares) series(name string, norm int) []engine.Series {
	pick := func(n moments.Norms) float64 { return n[norm] }
	return []engine.Series{
		{Sum: engine.Sum{Name: name}, Mean: lists.Map(s.gaps, pick)},
		{Sum: engine.Sum{Name: Size(name)}, Mean: lists.Map(s.sizes, pick)},
	}
}

// byMatrices uses E‖X − Y‖² = E‖X‖² + E‖Y‖² − 2 E(X, Y).
func byMatrices(
	sim *engine.Simulation, options moments.Options, report func(float64) error,
) (levels []squares, err error) {
	if sim.Study.Refinements > 0 {
		return nil, errors.New("exact errors in space need sigma free of u and v, F affine in them, " +
			"and no random variables, Ŵ or boundary value; sample this study instead")
	}
	reference := sim.Runs[0]
	ticks := float64(reference.Steps)
	for _, run := range sim.Runs[1:] {
		ticks += float64(run.Steps + reference.Steps)
	}
	tick := counting(report, ticks)
	// The products come first, as they are the likeliest to be refused.
	for _, run := range sim.Runs[1:] {
		products, err := moments.Products(reference.Plan, run.Plan, options, tick)
		if err != nil {
			return nil, err
		}
		sizes, err := moments.OfScheme(run.Plan, options, tick)
		if err != nil {
			return nil, err
		}
		levels = append(levels, squares{products, sizes})
	}
	ofReference, err := moments.OfScheme(reference.Plan, options, tick)
	if err != nil {
		return nil, err
	}
	for i, level := range levels {
		ratio := reference.Steps / sim.Runs[i+1].Steps
		for n, products := range level.gaps {
			for norm, product := range products {
				level.gaps[n][norm] = ofReference[n*ratio][norm] + level.sizes[n][norm] - 2*product
			}
		}
	}
	return levels, nil
}

func byImpulses(
	sim *engine.Simulation, options moments.Options, report func(float64) error,
) (levels []squares, err error) {
	// The first group gives the errors, and each further one the size of a run.
	groups := [][]moments.Run{{{Plan: sim.Runs[0].Plan}}}
	for _, run := range sim.Runs[1:] {
		groups[0] = append(groups[0], moments.Run{Plan: run.Plan, Parents: sim.Parents[run.Refined:]})
		groups = append(groups, []moments.Run{{Plan: run.Plan}})
	}
	jobs := make([]*moments.Impulses, len(groups))
	ticks := 0.0
	for i, runs := range groups {
		if jobs[i], err = moments.NewImpulses(runs, options); err != nil {
			return nil, err
		}
		ticks += jobs[i].Ticks()
	}
	tick := counting(report, ticks)
	gaps, err := jobs[0].Sum(tick)
	if err != nil {
		return nil, err
	}
	for i, job := range jobs[1:] {
		sizes, err := job.Sum(tick)
		if err != nil {
			return nil, err
		}
		levels = append(levels, squares{gaps[i], sizes[0]})
	}
	return levels, nil
}
