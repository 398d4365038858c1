package noise_test

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// eachPeriodicProblem forces a ring and a torus of measure 1 with white noise.
func eachPeriodicProblem(check func(what string, problem swave.Problem)) {
	for name, mesh := range map[string]swave.Mesh{
		"ring": swave.Interval(4), "torus": swave.Rectangle(3, 2),
	} {
		for _, lumped := range []bool{false, true} {
			problem := Forced(mesh, swave.WhiteNoise())
			problem.Boundary.Periodic = "all"
			problem.LumpedMass = lumped
			check(fmt.Sprint(name, ", lumped ", lumped), problem)
		}
	}
}

// The variance of ∫ W dx in unit time is the measure of the domain.
func TestWhiteNoiseCoversBothSidesOfASeam(t *testing.T) {
	eachPeriodicProblem(func(what string, problem swave.Problem) {
		space := Must(swave.NewSpace(problem))
		count := countModes(problem)
		variance := 0.0
		for j := range count {
			mode := modeOf(space, j, count)
			integral := space.Inner(mode, space.At(Expr("1"), mode, mode, 0))
			variance += integral * integral
		}
		Near(t, what, variance, 1, 1e-12)
	})
}

// Without a fixed node, (∫ u dx)″ = ∫ W′ dx on any mesh. So all meshes of a study agree on ∫ u dx
// in every sample, unless the restriction of the noise loses a part at the seam.
func TestCoarseMeshesKeepTheWhiteNoiseAtASeam(t *testing.T) {
	eachPeriodicProblem(func(what string, problem swave.Problem) {
		settings := swave.Settings{Step: 0.25, Refinements: 1, Samples: 16, Functional: Expr("u")}
		study := Must(swave.ConvergenceStudy(problem, swave.CrankNicolson{}, settings))
		if !(study.Functional.Margin() > 0.1) {
			t.Errorf("%s: ∫ u dx is %v, and should vary", what, study.Functional)
		}
		for _, gap := range study.Weak.Errors {
			Near(t, what, gap.High, 0, 1e-12)
		}
	})
}
