package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// checkStability names, for each scheme, the runs whose step is unstable, and a step that is not.
func checkStability(sim *engine.Simulation, notes *note.List) {
	runs := slices.Clone(sim.Runs)
	if sim.Study.Kind == study.Expectation {
		// The coarser run cancels in the sum over the levels.
		runs = runs[:1]
	}
	slices.SortStableFunc(runs, func(a, b *engine.Run) int {
		return cmp.Or(a.Steps-b.Steps, a.Refined-b.Refined)
	})
	byScheme := map[string][]*engine.Run{}
	for _, run := range runs {
		if run.Plan != nil {
			name := study.NameOf(run.Scheme)
			byScheme[name] = append(byScheme[name], run)
		}
	}
	for _, run := range runs {
		name := study.NameOf(run.Scheme)
		// A user's Go code may panic at states that only the check reaches.
		_ = fault.Guard(func() error {
			noteUnstable(sim, byScheme[name], notes)
			return nil
		})
		delete(byScheme, name)
	}
}

// noteUnstable takes the runs of one scheme, longest step first.
func noteUnstable(sim *engine.Simulation, runs []*engine.Run, notes *note.List) {
	var unstable []*engine.Run
	judges := map[*system.System]*judge{}
	// A step counts as stable if a longer one is.
	stable := map[*system.System]bool{}
	for _, run := range runs {
		if judges[run.System] == nil {
			scheme := stepping.Adapt(run.Scheme)
			judges[run.System] = &judge{System: run.System, study: sim.Study, scheme: scheme}
		}
		switch {
		case stable[run.System]:
		case judges[run.System].isStable(run.Steps):
			stable[run.System] = true
		default:
			unstable = append(unstable, run)
		}
	}
	if unstable == nil {
		return
	}
	steps := 2 * unstable[len(unstable)-1].Steps
	for _, run := range slices.Backward(unstable) {
		if steps = judges[run.System].stableFrom(steps); steps == 0 {
			return // the equation is at fault
		}
	}
	notes.AddNote("unstable", "%s is unstable %s: it amplifies waves that the equation "+
		"does not. It is stable at the step %s, so take that or a smaller one.",
		study.NameOf(runs[0].Scheme), describeRuns(sim, unstable), formatStep(sim, steps))
}

func describeRuns(sim *engine.Simulation, runs []*engine.Run) string {
	var steps, meshes []string
	for _, run := range runs {
		steps = append(steps, formatStep(sim, run.Steps))
		meshes = append(meshes, fmt.Sprint(run.Refined))
	}
	text := "at the step " + steps[0]
	if steps = slices.Compact(steps); len(steps) > 1 {
		text = "at the steps " + strings.Join(steps, ", ")
	}
	if sim.Study.Refinements > 0 {
		text += ", on the mesh refined " + strings.Join(slices.Compact(meshes), ", ") + " times"
	}
	return text
}

// formatStep writes T/steps with all the digits that it needs to be given as a step.
func formatStep(sim *engine.Simulation, steps int) string {
	step := sim.Study.Equation.T / float64(steps)
	if fraction, exponent := math.Frexp(step); fraction == 0.5 && exponent < 1 {
		return fmt.Sprint("2^", exponent-1)
	}
	return fmt.Sprintf("%.12g", step)
}

// judge tells at which steps a scheme is stable for a system.
type judge struct {
	*system.System
	study  study.Study
	scheme stepping.Scheme
	// blowUp is the share of T after which the latest pilot blew up, or 0.
	blowUp float64
	// spectrum has the lowest and the highest eigenvalue, once they are known.
	spectrum [2]float64
}

// isStable rests on the growth of single modes, which is exact for constant F_u and F_v. Otherwise
// their extremes hold at some places and times only, so a pilot must bear the growth out.
func (j *judge) isStable(steps int) bool {
	excess, slopes := j.growth(steps)
	_, isConstant := j.constantSlopes()
	switch {
	case excess <= harmless:
		return true
	case j.blowUp > 0, isConstant && !j.RandomMedium, j.study.IsExact() && excess > spoilsMoments:
		return false
	}
	return !j.spoilsEnergy(steps, slopes)
}

// stableFrom doubles the steps until no mode grows. It returns 0 if none will do.
func (j *judge) stableFrom(steps int) int {
	for ; steps <= study.MaxSteps && !j.blowsUpAtAnyStep(steps); steps *= 2 {
		if excess, _ := j.growth(steps); excess <= harmless {
			return steps
		}
	}
	return 0
}

// growth returns the excessGrowth for the slopes that F has with that many steps.
func (j *judge) growth(steps int) (excess float64, slopes []stepping.Frozen) {
	slopes, isConstant := j.constantSlopes()
	if !isConstant {
		seen := j.fly(steps, steps, j.horizon(steps, scoutWork))
		if j.blowUp = seen.blowUp; seen.blowUp > 0 {
			return math.Inf(1), nil
		}
		slopes = seen.slopes
	}
	return j.excessGrowth(steps, slopes), slopes
}

// constantSlopes returns F_u and F_v if they are numbers.
func (j *judge) constantSlopes() (slopes []stepping.Frozen, isConstant bool) {
	if j.F.IsOpaque() {
		return nil, false
	}
	fu := j.Graph.Derivative(j.F, j.U)
	fv := j.Graph.Derivative(j.F, j.V)
	return []stepping.Frozen{{Fu: fu.Value, Fv: fv.Value}}, fu.Is(fu.Value) && fv.Is(fv.Value)
}
