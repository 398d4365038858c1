package analysis

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/system"
	"github.com/stochwave/stochwave/swave/scheme"
)

// noteProblem adds the notes that every kind of study may have.
func (r *Record) noteProblem(o *engine.Outcome) {
	r.Notes = append(r.Notes, o.Notes...)
	r.noteMesh(o.Findings)
	r.noteOrigin(o)
	r.noteData(o)
	r.noteRoughness(o)
	force := "F"
	if o.Study.Equation.Potential.IsSet() {
		force = "F − V_u"
	}
	r.noteAssumptions(force, o.F)
	r.noteAssumptions("σ", o.Sigma)
	for _, method := range o.Study.Schemes() {
		if paper, isPaper := method.(scheme.Paper); isPaper {
			r.notePaper(paper, o)
		}
		if _, isTaylor := method.(scheme.Taylor); isTaylor && o.NoiseOnBoundary {
			r.AddNote("assumptions", "With noise on the fixed boundary, the orders of taylor fall "+
				"on fine meshes: we measure 1 to 1.4 for u, and 1/3 to 1/2 for v.")
		}
	}
	if o.DroppedDerivative {
		r.AddNote("derivative", "A derivative of σ or F was not finite at some nodes, "+
			"and its term counted as 0 there. For D_uσ·v, the difference quotient avoids this.")
	}
}

func (r *Record) noteMesh(found engine.Findings) {
	if found.Seams > 0 {
		r.AddNote("seam", "%d boundary facets touch or overlap another part of the mesh, "+
			"as at %s, and the boundary condition holds along them. Unless a slit is meant, join the parts: "+
			"in Gmsh, use Coherence or BooleanFragments before meshing.", found.Seams, found.Seam)
	}
	if found.Projected > 0 {
		r.AddNote("unresolved-modes", "%d of the %d modes are too short for the mesh, "+
			"and enter by their L² projection. Refine the mesh to see their full effect.",
			found.Projected, found.Modes)
	}
	if found.RoughKernel {
		r.AddNote("unresolved-modes", "The covariance falls off within a cell, "+
			"so its values at the nodes overstate the noise. "+
			"Refine the mesh until a cell is shorter than the correlation length.")
	}
}

func (r *Record) noteData(o *engine.Outcome) {
	// A Go function is known at the start only, and may be a pulse that comes later.
	if size := o.Sizes.Both(); size < system.Smallest && !o.F.Unknown && !o.Sigma.Unknown {
		r.AddNote("scale", "The solution has a size of about %.0e, so its energy loses digits "+
			"or counts as 0. Choose units that keep it above %.0e.", size, system.Smallest)
	}
	r.noteBoundary(o)
	if o.KernelShare > 0 {
		text := fmt.Sprintf("The noise has %d modes, which hold %.1f %% "+
			"of the covariance's variance.", o.Modes, 100*o.KernelShare)
		if o.Study.Noise.Share == 0 {
			text += fmt.Sprintf(" No share was given, and the default is %g.", problem.DefaultShare)
		}
		r.AddNote("covariance", "%s", text)
	}
	if o.NoiseOnBoundary {
		r.AddNote("assumptions", "σ·W is not zero on the boundary, as the paper's theory assumes. "+
			"Orders may fall on finer meshes.")
	}
}

func (r *Record) noteAssumptions(name string, traits system.Traits) {
	switch {
	case traits.GoCode:
		r.AddNote("assumptions",
			"%s is a Go function, so it is unknown whether the paper's theory applies.", name)
	case !traits.Lipschitz:
		r.AddNote("assumptions", "%s is not globally Lipschitz, so the paper's theory "+
			"does not apply, and orders may be lower than declared.", name)
	case !traits.AffineInV:
		r.AddNote("assumptions", "%s is not a function of u plus a multiple of v, "+
			"so the paper's theory does not apply.", name)
	}
}

func (r *Record) notePaper(paper scheme.Paper, o *engine.Outcome) {
	if step := slices.Max(append([]float64{o.Study.Step}, o.Study.Steps...)); step > 1 {
		r.AddNote("scale", "The paper's scheme adds k to k² in its start, so it takes the unit "+
			"of time to be long beside a step, and here a step is %g. "+
			"Rescale time, or use the corrected scheme.", step)
	}
	switch {
	case paper.Beta >= 0.5:
		r.AddNote("beta", "β = %g lies outside the paper's theory. Its stability lemma and its "+
			"convergence theorem need 0 < β < ½, or β = 0 if neither F nor σ depends on v.",
			paper.Beta)
	case paper.Beta == 0 && (o.Sigma.UsesV || o.F.UsesV):
		r.AddNote("beta", "β = 0 lies outside the paper's theory, as F or σ depends on v. "+
			"It then proves stability and order ½ only for 0 < β < ½.")
	}
}

// noteHeavyTail warns where one sample holds more of a sum than light tails would give it.
func (r *Record) noteHeavyTail(what string, share float64) {
	if r.Samples >= 8 && share > max(0.05, min(0.6, 20/float64(r.Samples))) {
		r.AddNote("heavy-tail", "A few samples carry the mean of %s: one of %d holds %.0f %% "+
			"of the sum. The true value may lie far above its interval.",
			what, r.Samples, 100*share)
	}
}
