package swave

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// ConvergenceStudy measures strong errors at settings.Steps against a reference run on the same
// Brownian paths, and fits their orders. An error is the largest root mean square over its run's times.
// With settings.Refinements it measures them on nested meshes instead.
func ConvergenceStudy(problem Problem, scheme Scheme, settings Settings) (*Convergence, error) {
	return runAs[*Convergence](convergenceStudy, problem, scheme, settings)
}

// The squared norms that a study tallies at each time.
const (
	normU = iota
	normGradU
	normV
	normCount
)

// convergence is the set-up of a study. Run 0 is the reference; then come the levels of each scheme, coarsest first.
type convergence struct {
	*simulation
	schemes []Scheme
	// offsets tells where each run's values start in a tally. The reference has its own norms there, at 0 and T.
	offsets []int
	// functional is nil, or is tallied from functionals on: the reference's value, then each run's distance from it.
	functional  map[*model.Model]*program.Plan
	functionals int
	// parents tells, in a study of refinements, between which two nodes each refinement put each node.
	parents [][][2]int32
}

func newConvergence(study Study) (*convergence, error) {
	c := &convergence{simulation: &simulation{study: study}, schemes: append([]Scheme{study.Scheme}, study.Settings.Compare...)}
	if c.inSpace() {
		return c, c.addRunsInSpace()
	}
	if study.Settings.Step != 0 {
		return nil, errors.New("a convergence study in time takes Steps, and Step goes with Refinements; remove Step")
	}
	return c, c.addRunsInTime()
}

func newConvergenceJob(study Study) (*job, error) {
	c, err := newConvergence(study)
	if err != nil {
		return nil, err
	}
	values := 2 * normCount
	c.offsets = []int{0}
	for _, r := range c.runs[1:] {
		c.offsets, values = append(c.offsets, values), values+(r.Steps+1)*normCount
	}
	if f := study.Settings.Functional; f.text != "" {
		c.functional, c.functionals, values = map[*model.Model]*program.Plan{}, values, values+len(c.runs)
		for _, r := range c.runs {
			if c.functional[r.Model], err = r.Model.CompileIntegrand("functional", f.build); err != nil {
				return nil, err
			}
		}
	}
	c.layout = montecarlo.Layout{Values: values, Grouped: true, Runs: len(c.runs)}
	if err := checkRecorded(float64(c.layout.Floats())); err != nil {
		return nil, err
	}
	return &job{c.simulation, c.newObserver, c.result}, c.ready(1000)
}

func (c *convergence) reference() Scheme {
	if own := c.study.Settings.Reference; own != nil {
		return own
	}
	return c.study.Scheme
}

func (c *convergence) addRunsInTime() error {
	levels, reference, err := c.study.Settings.levels(c.study.Problem.T)
	if err != nil {
		return err
	}
	m, err := c.study.model()
	if err != nil {
		return err
	}
	c.study.Settings.ReferenceStep = m.Spec.T / float64(reference)
	err = c.add(m, c.reference(), reference)
	for _, scheme := range c.schemes {
		for _, steps := range levels {
			err = cmp.Or(err, c.add(m, scheme, steps))
		}
	}
	return err
}

// levels returns the numbers of steps of a study's runs, in rising order, and of its reference.
func (s Settings) levels(final float64) (levels []int, reference int, err error) {
	if len(s.Steps) == 0 {
		return nil, 0, errors.New("a convergence study needs steps; give some, such as Steps: swave.Dyadic(3, 6)")
	}
	common := 1
	for _, step := range s.Steps {
		steps, err := countSteps("the step", step, final)
		if err != nil {
			return nil, 0, err
		}
		if slices.Contains(levels, steps) {
			return nil, 0, fmt.Errorf("the step %v is listed twice; remove one", step)
		}
		levels, common = append(levels, steps), commonMultiple(common, steps)
	}
	slices.Sort(levels)
	finest := levels[len(levels)-1]
	safe := common * ((safeReferenceRatio*finest + common - 1) / common)
	if s.ReferenceStep == 0 && safe > maxSteps {
		return nil, 0, fmt.Errorf("a reference that divides all steps would take more than %d steps; use larger steps, with a common divisor", maxSteps)
	}
	if s.ReferenceStep == 0 {
		return levels, safe, nil
	}
	reference, err = countSteps("the reference step", s.ReferenceStep, final)
	if err == nil && (reference%common != 0 || reference == finest) {
		err = fmt.Errorf("the reference step %v must be finer than all steps and divide each; %.12g (T/%d) does", s.ReferenceStep, final/float64(safe), safe)
	}
	return levels, reference, err
}

func (c *convergence) newObserver(w *worker) func(*montecarlo.Tally, int) {
	reference, medium := w.steppers[0], w.batches[0].Medium
	gap := make([]lanes.Row, medium.Nodes())
	own, theirs := lanes.Field(nil), lanes.Field(nil)
	subtract := lanes.Call{Op: lanes.MulAdd, Out: [2]*lanes.Operand{lanes.Field(gap)}, In: [5]*lanes.Operand{theirs, lanes.Uniform(lanes.Splat(-1)), own}}
	observeFunctional, onReferenceMesh := c.newFunctionalObserver(w), c.newProlongation()
	var norms [normCount]lanes.Row
	return func(tally *montecarlo.Tally, run int) {
		stepper, at := w.steppers[run], w.steppers[run].Step
		minusReference := func(field, referenceField []lanes.Row) []lanes.Row {
			if run == 0 {
				return field
			}
			own.Rows, theirs.Rows = onReferenceMesh(run, field), referenceField
			subtract.Run(0, len(gap))
			return gap
		}
		if at == stepper.Plan.Steps && c.functional != nil {
			observeFunctional(tally, run)
		}
		if run == 0 {
			if at%stepper.Plan.Steps != 0 {
				return
			}
			at /= stepper.Plan.Steps
		}
		u := minusReference(stepper.U(), reference.U())
		medium.SquaredNorm(&norms[normU], u)
		medium.SquaredGradient(&norms[normGradU], u)
		medium.SquaredNorm(&norms[normV], minusReference(stepper.V(), reference.V()))
		for norm := range norms {
			tally.Observe(c.offsets[run]+at*normCount+norm, &norms[norm])
		}
	}
}

func (c *convergence) newFunctionalObserver(w *worker) func(*montecarlo.Tally, int) {
	integrals := map[*model.Batch]func(u, v []lanes.Row) lanes.Row{}
	var ofReference lanes.Row
	return func(tally *montecarlo.Tally, run int) {
		batch := w.batches[run]
		if integrals[batch] == nil {
			integrals[batch] = batch.NewIntegral(c.functional[batch.Model])
		}
		value := integrals[batch](w.steppers[run].U(), w.steppers[run].V())
		if run == 0 {
			ofReference = value
		} else {
			value.AddScaled(-1, &ofReference)
		}
		tally.Observe(c.functionals+run, &value)
	}
}
