package diagnose

import (
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// checkParameters notes the parameters and random variables that no formula names. It reads the
// text, as the graph has lost a parameter whose value is 0.
func checkParameters(sim *engine.Simulation, notes *note.List) {
	s := sim.Study
	if len(s.Parameters)+len(s.Random) == 0 {
		return
	}
	named := map[string]bool{}
	for _, f := range formulasOf(s) {
		if f.Go != nil && f.Go.OfTrack != nil {
			return // it may read any of them
		}
		for _, name := range formula.Mentions(f.Text) {
			named[name] = true
		}
	}
	check := func(kind string, names []string) {
		for _, name := range names {
			if !named[formula.PlainName(name)] {
				notes.AddNote("no-effect", "The %s %s had no effect: no formula of this study "+
					"uses it. Write it into the formula that it is meant for, or remove it.",
					kind, name)
			}
		}
	}
	check("parameter", slices.Sorted(maps.Keys(s.Parameters)))
	check("random variable", slices.Sorted(maps.Keys(s.Random)))
}

func formulasOf(s study.Study) []problem.Formula {
	e := s.Equation
	return slices.Concat(
		[]problem.Formula{e.U0, e.V0, e.F, e.Sigma, e.Potential, e.BoundaryValue},
		slices.Concat(e.A...),
		lists.Map(e.Fixed, problem.Text),
		s.Mesh.Without,
		s.Noise.Modes,
		[]problem.Formula{s.Noise.Mode, s.Noise.Covariance, s.Functional},
		slices.Collect(maps.Values(s.Observe)),
	)
}
