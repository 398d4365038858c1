package moments

import (
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Run is a plan, with the refinements that lead from its mesh to the reference's.
type Run struct {
	*stepping.Plan
	Parents fem.Refinements
}

// additiveRun is a run whose step is A·state + B·increments + c.
type additiveRun struct {
	Run
	ofState, ofNoise *stepping.Plan
}

// impulse is the size of ΔW and of W̃ in the one step that has noise.
type impulse struct{ plain, weighted float64 }

// trajectory follows a run's mean, or its responses to an impulse in each lane.
type trajectory struct {
	*stepping.Stepper
	// kicker takes the step that has the impulse. It is nil for the mean.
	kicker  *stepping.Stepper
	prolong func(field []lanes.Row, level int) []lanes.Row
	worker  *worker
	// fields are those that the worker measures, if isCurrent.
	fields    []lanes.Row
	isCurrent bool
}

func (w *worker) newTrajectory(run Run, plan *stepping.Plan) *trajectory {
	t := &trajectory{Stepper: w.newStepper(plan), prolong: run.Parents.NewProlongation(), worker: w}
	t.fields = lanes.NewField(len(w.gap.Rows))
	return t
}

func (w *worker) newResponse(run additiveRun) *trajectory {
	t := w.newTrajectory(run.Run, run.ofState)
	t.kicker = w.newStepper(run.ofNoise)
	return t
}

// kick sets the state to that after step n, from rest.
func (t *trajectory) kick(n int, size impulse) {
	increments := &t.worker.increments
	lanes.AddScaled(increments[brownian.Plain], size.plain, t.worker.pattern)
	lanes.AddScaled(increments[brownian.Weighted], size.weighted, t.worker.pattern)
	t.kicker.Step = n
	t.kicker.Advance()
	clear(increments[brownian.Plain])
	clear(increments[brownian.Weighted])
	for slot, field := range t.kicker.State() {
		copy(t.State()[slot].Rows, field.Rows)
	}
	t.Step = n + 1
	t.isCurrent = false
}

func (t *trajectory) advance() {
	t.Advance()
	t.isCurrent = false
}

// measured returns u, v and, if the worker wants it, K⁻¹M v, all on the reference's mesh.
func (t *trajectory) measured() []lanes.Row {
	if t.isCurrent {
		return t.fields
	}
	nodes := t.worker.medium.Nodes()
	copy(t.fields, t.prolong(t.U(), 0))
	copy(t.fields[nodes:], t.prolong(t.V(), 0))
	if t.worker.inverse != nil {
		copy(t.fields[2*nodes:], t.worker.inverse.Apply(t.fields[nodes:2*nodes]))
	}
	t.isCurrent = true
	return t.fields
}
