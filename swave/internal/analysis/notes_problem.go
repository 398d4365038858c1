package analysis

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
)

// noteProblem adds the notes that every kind of study may have.
func (r *Record) noteProblem(o *engine.Outcome) {
	r.Notes = append(r.Notes, o.Notes...)
	if o.DroppedDerivative {
		r.AddNote("derivative", "A derivative of σ or F was not finite at some nodes, "+
			"and its term counted as 0 there. For D_uσ·v, the difference quotient avoids this.")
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
