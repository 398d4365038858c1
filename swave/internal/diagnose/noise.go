package diagnose

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
	"github.com/stochwave/stochwave/swave/scheme"
)

// checkModes notes a noise that the mesh does not resolve.
func checkModes(sim *engine.Simulation, notes *note.List) {
	m := sim.Runs[0].System
	if sim.Class.Projected > 0 {
		notes.AddNote("unresolved-modes", "%d of the %d modes are too short for the mesh, "+
			"and enter by their L² projection. Refine the mesh to see their full effect.",
			sim.Class.Projected, m.Modes())
	}
	for _, term := range m.Diffusion {
		if term.Noise.Structure().RoughKernel {
			notes.AddNote("unresolved-modes", "The covariance falls off within a cell, "+
				"so its values at the nodes overstate the noise. "+
				"Refine the mesh until a cell is shorter than the correlation length.")
		}
	}
}

// checkCovariance says how much of a kernel its modes hold.
func checkCovariance(sim *engine.Simulation, notes *note.List) {
	var byDefault string
	if sim.Study.Noise.Share == 0 {
		byDefault = fmt.Sprintf(" No share was given, and the default is %g.", problem.DefaultShare)
	}
	for _, term := range sim.Runs[0].System.Diffusion {
		if share := term.Noise.Structure().KernelShare; share > 0 {
			notes.AddNote("covariance", "The noise has %d modes, which hold %.1f %% "+
				"of the covariance's variance.%s", term.Noise.Modes(), 100*share, byDefault)
		}
	}
}

// checkNoiseOnBoundary notes a σ(0, 0)·W that is not zero on a fixed boundary.
func checkNoiseOnBoundary(sim *engine.Simulation, notes *note.List) {
	isOnBoundary := func(term system.Diffusion) bool { return isOnBoundary(sim.Examined, term) }
	if !slices.ContainsFunc(sim.Examined.System.Diffusion, isOnBoundary) {
		return
	}
	notes.AddNote("assumptions", "σ·W is not zero on the boundary, as the paper's theory assumes. "+
		"Orders may fall on finer meshes.")
	isTaylor := func(method scheme.Scheme) bool { _, is := method.(scheme.Taylor); return is }
	if slices.ContainsFunc(sim.Study.Schemes(), isTaylor) {
		notes.AddNote("assumptions", "With noise on the fixed boundary, the orders of taylor fall "+
			"on fine meshes: we measure 1 to 1.4 for u, and 1/3 to 1/2 for v.")
	}
}

func isOnBoundary(b *system.Batch, term system.Diffusion) bool {
	m := b.System
	fixed := m.Space.Unknowns.Fixed
	structure := term.Noise.Structure()
	if structure.Rough != nil || len(fixed) == 0 {
		return false
	}
	points := lists.Map(fixed, func(node int32) mesh.Point { return m.Mesh.Points[node] })
	rest := []float64{0}
	sigma := b.EvaluateAt(term.Sigma, points, 0, rest, rest, 0)
	var inside []float64
	if term.Sigma.IsOpaque() {
		u, v := b.Start()
		inside = b.Evaluate(term.Sigma, 0, u, v, 0)
	} else {
		inside = b.Probe(term.Sigma, m.Sizes, 0, 0.3)
	}
	q := term.Noise.Variance()
	floor := negligible * magnitude.LargestFinite(slices.Concat(sigma, inside)) * math.Sqrt(slices.Max(q))
	exceeds := func(variance []float64) bool {
		for i := range points {
			if math.Abs(sigma[i])*math.Sqrt(variance[i]) > floor {
				return true
			}
		}
		return false
	}
	// The projection of a mode need not vanish where the mode does.
	return exceeds(lists.Map(fixed, func(node int32) float64 { return q[node] })) &&
		(structure.Projected == 0 || exceeds(structure.GivenVariance(points)))
}

// checkRoughness says what has no limit as the mesh is refined.
func checkRoughness(sim *engine.Simulation, notes *note.List) {
	c := sim.Class
	beta := c.Regularity.Derivatives
	if !c.Regularity.Known || beta > 1 {
		return
	}
	limit := "as the mesh is refined"
	subject := "This noise"
	remedy := func(float64) string { return "Let the modes' weights fall faster." }
	if c.Regularity.Estimated {
		limit = "as modes are added"
		subject = "Continued, this series of modes"
	} else {
		remedy = func(needed float64) string {
			return fmt.Sprintf("That needs a smoothness above %.6g.",
				*sim.Study.Noise.Smoothness+needed-beta)
		}
	}
	switch {
	case beta <= 0:
		notes.AddNote("no-solution", "%s is too rough for this dimension: the equation has no function "+
			"as its solution, and u has no limit %s. %s", subject, limit, remedy(0))
		return
	case c.Sigma.UsesV || c.F.UsesV && !c.F.AffineInV:
		notes.AddNote("no-solution", "%s leaves v no function, so F or σ cannot act on its values, and "+
			"the results have no limit %s. %s", subject, limit, remedy(1))
	case c.Sigma.Unknown || c.F.Unknown:
		notes.AddNote("no-solution", "%s leaves v no function. If a Go function for F or σ depends on v, "+
			"the results may have no limit %s.", subject, limit)
	}
	notes.AddNote("rough-noise", "%s gives u only %.6g derivatives. So the energy and the L² norms of ∇u "+
		"and v grow without bound %s, and the paper's theory does not apply. u in L² and v in H⁻¹ "+
		"have limits.", subject, beta, limit)
	for _, method := range sim.Study.Schemes() {
		if _, isPaper := method.(scheme.Paper); isPaper {
			notes.AddNote("rough-noise", "The paper's scheme adds k·σΔW to u in its first step without "+
				"smoothing it. At a fixed step, that error grows without bound %s.", limit)
		}
	}
}
