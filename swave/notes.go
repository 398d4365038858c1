package swave

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/model"
)

// safeReferenceRatio is how much finer than the finest step a reference should be.
const safeReferenceRatio = 8

// orderTolerance is the change in an order that matters.
const orderTolerance = 0.1

// problemTraits is what notes rest on.
type problemTraits struct {
	model.Findings
	modes, projected int
	kernelShare      float64
	roughKernel      bool
}

func examine(m *model.Model, settings Settings) (problemTraits, error) {
	found, err := m.Examine(uint64(settings.Seed), settings.Sample)
	return problemTraits{found, m.ModeCount, m.Projected, m.KernelShare, m.RoughKernel}, err
}

func (p problemTraits) noteMesh(r *Record) {
	if p.Seams > 0 {
		r.note("seam", "%d boundary facets touch or overlap another part of the mesh, as at %s, and u is held at 0 along them. "+
			"Unless a slit is meant, join the parts: in Gmsh, use Coherence or BooleanFragments before meshing.", p.Seams, p.Seam)
	}
	if p.projected > 0 {
		r.note("unresolved-modes", "%d of the %d modes are too short for the mesh, and enter by their L² projection. "+
			"Refine the mesh to see their full effect.", p.projected, p.modes)
	}
	if p.roughKernel {
		r.note("unresolved-modes", "The covariance falls off within a cell, so its values at the nodes overstate the noise. "+
			"Refine the mesh until a cell is shorter than the correlation length.")
	}
	for _, name := range p.Unresolved {
		r.note("unresolved-data", "%s varies faster than the mesh can follow, so its values on the mesh stand for another function. Refine the mesh.", name)
	}
	if size := p.Sizes.Both(); size < model.Smallest {
		r.note("scale", "The solution has a size of about %.0e, so its energy loses digits or counts as 0. Choose units that keep it above %.0e.", size, model.Smallest)
	}
}

func (p problemTraits) noteAssumptions(r *Record, schemes []Scheme) {
	p.noteMesh(r)
	for _, data := range p.DataOffBoundary {
		r.note("boundary-data", "%s, and was set to 0 there. The jump makes the data rough, so expect lower orders and an energy that grows as the mesh is refined.", data)
	}
	if p.kernelShare > 0 {
		text := fmt.Sprintf("The noise has %d modes, which hold %.1f %% of the covariance's variance.", p.modes, 100*p.kernelShare)
		if r.Study.Problem.Noise.share == 0 {
			text += fmt.Sprintf(" No share was given, and the default is %g.", defaultShare)
		}
		r.note("covariance", "%s", text)
	}
	if p.NoiseOnBoundary {
		r.note("assumptions", "σ·W is not zero on the boundary, as the paper's theory assumes. Orders may fall on finer meshes.")
	}
	for i, traits := range []model.Traits{p.F, p.Sigma} {
		name := []string{"F", "σ"}[i]
		if traits.GoCode {
			r.note("assumptions", "%s is a Go function, so it is unknown whether the paper's theory applies.", name)
		} else if !traits.Lipschitz {
			r.note("assumptions", "%s is not globally Lipschitz, so the paper's theory does not apply, and orders may be lower than declared.", name)
		} else if !traits.AffineInV {
			r.note("assumptions", "%s is not a function of u plus a multiple of v, so the paper's theory does not apply.", name)
		}
	}
	for _, scheme := range schemes {
		paper, ok := scheme.(Paper)
		if step := slices.Max(append([]float64{r.Study.Settings.Step}, r.Study.Settings.Steps...)); ok && step > 1 {
			r.note("scale", "The paper's scheme adds k to k² in its start, so it takes the unit of time to be long beside a step, and here a step is %g. "+
				"Rescale time, or use the corrected scheme.", step)
		}
		switch {
		case ok && paper.Beta >= 0.5:
			r.note("beta", "β = %g lies outside the range 0 ≤ β < ½ of the paper's stability lemma. With σ(v), expect order ½ at best.", paper.Beta)
		case ok && paper.Beta == 0 && (p.Sigma.UsesV || p.F.UsesV):
			r.note("beta", "F or σ depends on v, for which the paper proves stability and order ½ only with 0 < β < ½. Here β = 0.")
		}
	}
}

// noteHeavyTail warns where one sample holds a larger share of a sum than light tails would give it.
func (r *Record) noteHeavyTail(what string, share float64) {
	if r.Samples >= 8 && share > max(0.05, min(0.6, 20/float64(r.Samples))) {
		r.note("heavy-tail", "A few samples carry the mean of %s: one of %d holds %.0f %% of the sum. The true value may lie far above its interval.",
			what, r.Samples, 100*share)
	}
}

// noteExpectedOrder sets the measured order of u beside the one to expect.
func (p problemTraits) noteExpectedOrder(r *Record, scheme Scheme, rates Rates) {
	declared, order := scheme.Info().Order, rates.U.Order
	expected, class := declared.on(p.F, p.Sigma)
	switch paper, isPaper := scheme.(Paper); {
	case class == unknownClass:
		r.note("expected-order", "The order to expect from %s is unknown, as it is unknown whether a Go function depends on u or v. "+
			"A formula or FuncOfU would tell.", rates.Scheme)
	case expected == 0:
	case isPaper && paper.PrintedStart:
		r.note("expected-order", "The printed start drops the first noise increment from v, so expect order 0.5 as the step goes to 0.")
	case expected < declared.SigmaOfU:
		r.note("expected-order", "%s, so expect order %g from %s, and not its %g for σ(u) and F(u).", class, expected, rates.Scheme, declared.SigmaOfU)
	case isPaper && paper.Alpha == 1 && !p.F.UsesV:
		r.note("expected-order", "Expect order 1 from %s as the step goes to 0. The paper states 3/2, which needs the further term of the corrected scheme.", rates.Scheme)
	case !order.None && (order.Low > expected+2*orderTolerance || order.High < expected-2*orderTolerance):
		r.note("expected-order", "The order of u from %s is %.2f at these steps; expect %g as the step goes to 0.", rates.Scheme, order.Value, expected)
	}
}

// noteTrend warns of errors that do not follow a falling line.
func (r *Record) noteTrend(rates Rates) {
	if rates.U.Order.High < 0 {
		r.note("diverging", "The errors of %s grow from level to level.", rates.Scheme)
	}
	for i, rate := range []Rate{rates.U, rates.GradU, rates.V} {
		if from, to, moving := rate.movement(); moving {
			r.note("moving-orders", "The local orders of %s are still moving (%s: %.2f to %.2f), so the fit is not the asymptotic order.",
				rates.Scheme, []string{"u", "∇u", "v"}[i], from, to)
			break
		}
	}
}

// movement finds the local order that is farthest from the last, if the intervals cannot explain the gap.
func (r Rate) movement() (from, to float64, moving bool) {
	if len(r.Local) < 2 || slices.ContainsFunc(r.Local, func(e Estimate) bool { return e.None }) {
		return 0, 0, false
	}
	last, widest := r.Local[len(r.Local)-1], 0.0
	for _, local := range r.Local {
		if gap := math.Abs(local.Value - last.Value); gap > max(widest, orderTolerance, local.Margin()+last.Margin()) {
			from, widest = local.Value, gap
		}
	}
	return from, last.Value, widest > 0
}

// noteDesign warns of a study that cannot show what it is meant to.
func (c *convergence) noteDesign(r *Record) {
	if r.Samples < 100 && c.problem.Random && !r.Exact {
		r.note("few-samples", "The number of samples is %d. Intervals need about 100 to be trusted, and one sample gives none.", r.Samples)
	}
	if c.inSpace() {
		return
	}
	finest := c.runs[len(c.runs)-1]
	if ratio := c.runs[0].Steps / finest.Steps; ratio < safeReferenceRatio {
		r.note("reference", "The reference step is only %d times finer than the finest step, which flatters that step and the order. Make it at least %d times finer.",
			ratio, safeReferenceRatio)
	}
	own, _ := c.reference().Info().Order.on(c.problem.F, c.problem.Sigma)
	for _, scheme := range c.schemes {
		if order, _ := scheme.Info().Order.on(c.problem.F, c.problem.Sigma); own > 0 && order > own {
			r.note("reference", "The reference scheme has a lower order than %s, so its own error may be what is measured. Make the best scheme the reference.", nameOf(scheme))
		}
	}
}
