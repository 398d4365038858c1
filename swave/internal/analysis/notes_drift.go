package analysis

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

const (
	// driftShare is the part of the wave's energy from which a drift is worth a note.
	driftShare = 0.1
	// leastForDrift is the number of samples from which an interval can tell a drift from chance.
	leastForDrift = 8

	driftRemedy = "Take a smaller step, or the scheme avf, which keeps the balance."
)

// noteDrift warns of energy that the scheme adds or takes, by measurement where the balance is
// known, and otherwise by the growth that an explicit F causes.
func (r *Record) noteDrift(o *engine.Outcome, t timeline) {
	if excess, known := excessOf(o, t); known {
		r.noteImbalance(o, t, excess)
	} else {
		r.noteExplicitForce(o)
	}
	// One note serves for both, unless the error of a failed run has to quote the stable step.
	drift := slices.IndexFunc(r.Notes, func(n Note) bool { return n.Kind == "drift" })
	unstable := slices.IndexFunc(r.Notes, func(n Note) bool { return n.Kind == "unstable" })
	if drift >= 0 && unstable >= 0 && r.Failures == nil {
		r.Notes[drift].Text += " " + r.Notes[unstable].Text
		r.Notes = slices.Delete(r.Notes, unstable, unstable+1)
	}
}

func (r *Record) noteImbalance(o *engine.Outcome, t timeline, excess Moments) {
	// A mean over the last quarter tells a drift from a wobble.
	from := 3 * len(t.times) / 4
	late := stat.Mean(excess.Mean[from:], nil)
	margin := stat.Mean(excess.Margin[from:], nil)
	kinetic := t.values(observe.Kinetic)
	elastic := t.values(observe.Elastic)
	size := 0.0
	for n := range t.times {
		size = max(size, kinetic[n]+elastic[n]-max(0, excess.Mean[n]))
	}
	// The work is a sum over all steps too, with an error in proportion.
	if work := t.values(observe.Work); work != nil {
		size += math.Abs(work[len(work)-1])
	}
	if math.Abs(late) > 2*margin+driftShare*size && size > 0 {
		last := len(t.times) - 1
		total := t.values(observe.Total)[last]
		r.AddNote("drift", "The energy parts from the equation's balance: at t = %.4g it is %.4g, "+
			"where the balance is %.4g. %s",
			t.times[last], total, total-excess.Mean[last], driftCause(o))
	}
}

func driftCause(o *engine.Outcome) string {
	const inSpace = "a potential that is not smooth, or a mesh too coarse for it, which a finer " +
		"mesh or the lumped mass mends."
	switch o.Study.Scheme.(type) {
	case scheme.AVF, scheme.Equation:
		return "Unless the step is too long for F or σ, the cause is " + inSpace
	}
	return fmt.Sprintf("The likely cause is the error of %s. %s",
		study.NameOf(o.Study.Scheme), driftRemedy)
}

// excessOf returns the total less the balance, if that is known well enough.
func excessOf(o *engine.Outcome, t timeline) (excess Moments, known bool) {
	switch {
	case len(t.times) == 0:
		return excess, false
	case t.run.Named(observe.Excess) != nil:
		return t.moments(observe.Excess), o.Sigma.Zero || o.Samples >= leastForDrift
	case !o.Conservative:
		return excess, false
	}
	total := t.values(observe.Total)
	for _, value := range total {
		excess.Mean = append(excess.Mean, value-total[0])
	}
	excess.Margin = make([]float64, len(total))
	return excess, true
}

// noteExplicitForce rests on this: taking F = −c·u at the start of each trapezoidal step makes
// the energy grow like exp(c·k·t/2), while F = −γ·v takes exp(−γ·t) off.
func (r *Record) noteExplicitForce(o *engine.Outcome) {
	switch o.Study.Scheme.(type) {
	case scheme.CrankNicolson, scheme.Milstein:
	default:
		return
	}
	exponent := (o.Restoring*o.Runs[0].Step/2 - o.Damping) * o.Study.Equation.T
	if exponent > 2*driftShare {
		r.AddNote("drift", "%s takes F at the start of each step, which adds energy: up to a "+
			"factor exp(%.2g) by the time T. The setting Balance of EnergyTrace measures this. %s",
			study.NameOf(o.Study.Scheme), exponent, driftRemedy)
	}
}
