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

// track follows a run's mean, or its responses to an impulse in each lane.
type track struct {
	*stepping.Stepper
	// kicker is nil for the mean.
	kicker  *stepping.Stepper
	prolong func(field []lanes.Row, level int) []lanes.Row
	meter   *meter
	// fields are those that the meter measures, if isCurrent.
	fields    []lanes.Row
	isCurrent bool
}

func (g *meter) newTrack(run Run, plan *stepping.Plan) *track {
	t := &track{Stepper: g.newStepper(plan), prolong: run.Parents.NewProlongation(), meter: g}
	t.fields = lanes.NewField(len(g.gap.Rows))
	return t
}

func (g *meter) newResponse(run additiveRun) *track {
	t := g.newTrack(run.Run, run.ofState)
	t.kicker = g.newStepper(run.ofNoise)
	return t
}

// kick sets the state to that after step n, from rest. pattern has a row for each mode.
func (t *track) kick(n int, size impulse, pattern []lanes.Row) {
	increments := &t.meter.increments
	lanes.AddScaled(increments[brownian.Plain], size.plain, pattern)
	lanes.AddScaled(increments[brownian.Weighted], size.weighted, pattern)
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

func (t *track) advance() {
	t.Advance()
	t.isCurrent = false
}

// measured returns u, v and, if the meter wants it, K⁻¹M v, all on the reference's mesh.
func (t *track) measured() []lanes.Row {
	if t.isCurrent {
		return t.fields
	}
	nodes := t.meter.medium.Nodes()
	copy(t.fields, t.prolong(t.U(), 0))
	copy(t.fields[nodes:], t.prolong(t.V(), 0))
	if t.meter.inverse != nil {
		copy(t.fields[2*nodes:], t.meter.inverse.Apply(t.fields[nodes:2*nodes]))
	}
	t.isCurrent = true
	return t.fields
}
