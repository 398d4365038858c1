package diagnose

import (
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/system"
	"github.com/stochwave/stochwave/swave/scheme"
)

// checkTheory says where a problem lies outside the paper's assumptions.
func checkTheory(sim *engine.Simulation, notes *note.List) {
	force := "F"
	if sim.Study.Equation.Potential.IsSet() {
		force = "F − V_u"
	}
	checkTraits(force, sim.Class.F, notes)
	checkTraits("σ", sim.Class.Sigma, notes)
	for _, method := range sim.Study.Schemes() {
		if paper, isPaper := method.(scheme.Paper); isPaper {
			checkPaper(paper, sim, notes)
		}
	}
}

func checkTraits(name string, traits system.Traits, notes *note.List) {
	switch {
	case traits.GoCode:
		notes.AddNote("assumptions",
			"%s is a Go function, so it is unknown whether the paper's theory applies.", name)
	case !traits.Lipschitz:
		notes.AddNote("assumptions", "%s is not globally Lipschitz, so the paper's theory "+
			"does not apply, and orders may be lower than declared.", name)
	case !traits.AffineInV:
		notes.AddNote("assumptions", "%s is not a function of u plus a multiple of v, "+
			"so the paper's theory does not apply.", name)
	}
}

func checkPaper(paper scheme.Paper, sim *engine.Simulation, notes *note.List) {
	if step := longestStep(sim); step > 1 {
		notes.AddNote("scale", "The paper's scheme adds k to k² in its start, so it takes the unit "+
			"of time to be long beside a step, and here a step is %g. "+
			"Rescale time, or use the corrected scheme.", step)
	}
	switch {
	case paper.Beta >= 0.5:
		notes.AddNote("beta", "β = %g lies outside the paper's theory. Its stability lemma and its "+
			"convergence theorem need 0 < β < ½, or β = 0 if neither F nor σ depends on v.",
			paper.Beta)
	case paper.Beta == 0 && (sim.Class.Sigma.UsesV || sim.Class.F.UsesV):
		notes.AddNote("beta", "β = 0 lies outside the paper's theory, as F or σ depends on v. "+
			"It then proves stability and order ½ only for 0 < β < ½.")
	}
}
