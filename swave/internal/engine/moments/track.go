package moments

import (
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Run is a plan, with the refinements that lead from its mesh to the reference's.
type Run struct {
	*stepping.Plan
	Parents [][][2]int32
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
	kicker *stepping.Stepper
	// refined has a buffer for each refinement.
	refined [][]lanes.Row
	parents [][][2]int32
	gauge   *gauge
	// fields are those that the gauge measures, if isCurrent.
	fields    []lanes.Row
	isCurrent bool
}

func (g *gauge) newTrack(run Run, plan *stepping.Plan) *track {
	t := &track{Stepper: g.newStepper(plan), parents: run.Parents, gauge: g}
	t.fields = lanes.NewField(len(g.gap.Rows))
	for _, pairs := range run.Parents {
		t.refined = append(t.refined, lanes.NewField(len(pairs)))
	}
	return t
}

func (g *gauge) newResponse(run additiveRun) *track {
	t := g.newTrack(run.Run, run.ofState)
	t.kicker = g.newStepper(run.ofNoise)
	return t
}

// kick sets the state to that after step n, from rest. pattern has a row for each mode.
func (t *track) kick(n int, size impulse, pattern []lanes.Row) {
	increments := &t.gauge.increments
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

// measured returns u, v and, if the gauge wants it, K⁻¹M v, all on the reference's mesh.
func (t *track) measured() []lanes.Row {
	if t.isCurrent {
		return t.fields
	}
	nodes := t.gauge.medium.Nodes()
	copy(t.fields, t.refine(t.U()))
	copy(t.fields[nodes:], t.refine(t.V()))
	if t.gauge.invert != nil {
		t.gauge.invert(t.fields[2*nodes:], t.fields[nodes:2*nodes])
	}
	t.isCurrent = true
	return t.fields
}

func (t *track) refine(field []lanes.Row) []lanes.Row {
	for level, pairs := range t.parents {
		finer := t.refined[level]
		for node, pair := range pairs {
			a, b := &field[pair[0]], &field[pair[1]]
			for lane := range lanes.Width {
				finer[node][lane] = (a[lane] + b[lane]) / 2
			}
		}
		field = finer
	}
	return field
}
