package analysis

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/analysis/multilevel"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// NotMet is the kind of the note that says why an expectation has missed its tolerance.
const NotMet = "tolerance"

func (c *Climb) addNotes(r *Report) {
	if reason := c.whyNotMet(); reason != "" {
		r.AddNote(NotMet, "%s", reason)
	}
	levels := c.Ladder.Levels()
	if levels == nil {
		return
	}
	if term, share := c.Ladder.Heaviest(); share > 0 {
		r.AddNote("heavy-tail", "At the step %s, one of %d samples holds %.0f %% of the variance. "+
			"So no margin can be given, and the true mean may lie far from this one.",
			c.stepOf(term.Term), term.Own.Samples, 100*share)
	}
	if c.Ladder.AllEqual() {
		r.AddNote("no-spread", "All samples gave one value. "+
			"An event whose chance is below %.0e would have gone unseen.",
			3/float64(levels[0].Own.Samples))
	}
	c.noteDropped(r)
	if max(r.Expectation.Margin, r.Expectation.Bias) < Unknown {
		c.noteVarianceOrder(r)
	}
	finest := *c.Outcomes[levels[len(levels)-1].Term]
	finest.Notes = c.Notes
	for _, level := range levels {
		if c.Outcomes[level.Term].DroppedDerivative {
			finest.DroppedDerivative = true
		}
	}
	r.noteProblem(&finest)
}

func (c *Climb) stepOf(term study.Term) string { return FormatStep(c.Outcomes[term].Runs[0].Step) }

func (c *Climb) whyNotMet() string {
	l := c.Ladder
	if c.Obstacle != nil {
		return fmt.Sprintf("The next level cannot be run: %v.", c.Obstacle)
	}
	switch l.Verdict {
	case multilevel.TooMuchWork:
		return c.describeWork()
	case multilevel.HeavyTails:
		return "Rare samples carry the mean, and more samples only bring larger ones. " +
			"Use a bounded functional, weaker noise or a shorter T; " +
			"for a linear problem, ExactEnergy needs no samples."
	case multilevel.NotConverging:
		return fmt.Sprintf("Down to the step %s the corrections fall too slowly to converge, "+
			"or not at all, so the bias is unknown. If that step is still long for the waves, "+
			"give a smaller Step or raise MaxWork. Otherwise the noise or the functional is too "+
			"rough, or the tails too heavy.",
			c.stepOf(study.Term{Level: l.Finest, Correction: true}))
	case multilevel.NoEvent:
		return "No sample gave another value than 0, so no share of the mean is known. " +
			"Give an absolute Tolerance, or raise MaxWork to look for a rarer event."
	case multilevel.Unseen:
		return fmt.Sprintf("%s, and levels that see it are beyond the limits on work or size. "+
			"Make it wider, give a mesh that is fine just there, or raise MaxWork.", c.Unseen)
	case multilevel.Distorted:
		return fmt.Sprintf("All levels keep the straight sides of the first mesh, which may shift "+
			"the mean by %.1g if the domain is curved or cut between nodes. Start from a mesh "+
			"with more cells along that boundary, or loosen the tolerance.", l.BiasOfDomain())
	case multilevel.BelowRounding:
		return "It is below the rounding of the functional's values; ask for 12 digits at most."
	}
	return ""
}

func (c *Climb) describeWork() string {
	l := c.Ladder
	var text string
	switch {
	case math.IsInf(l.Needed, 0):
		text = "It would take more steps or cells than a run may have; loosen it."
	case l.Needed <= l.MaxWork:
		text = fmt.Sprintf("It would take over %.0e samples of one level; loosen it.",
			float64(study.MaxSamples))
	default:
		text = fmt.Sprintf("It needs work of about %.1e node steps, and the limit is %.1e. "+
			"Loosen it, or raise MaxWork (max_work in a study file).", l.Needed, l.MaxWork)
	}
	if l.Absolute == 0 && l.Levels() != nil && math.Abs(l.Mean()) <= l.Margin()+l.Bias() {
		text += " The mean may be 0, for which only an absolute Tolerance will do."
	}
	return text
}

func (c *Climb) noteDropped(r *Report) {
	l := c.Ladder
	first := c.Outcomes[study.Term{Level: l.Base}]
	reason := "the scheme refuses longer steps"
	switch {
	case l.Base > l.Lowest:
		reason = "coarser ones would cost more than they save"
	case l.Lowest > 0:
		reason = "samples turned non-finite on the one before"
	case first.Study.Step == c.Study.CoarsestStep():
		return
	case c.Study.RefineMesh && c.Unseen != "":
		reason = "longer ones do not suit the scheme or the formulas"
	}
	r.AddNote("levels", "The levels start at the step %s, as %s.",
		FormatStep(first.Runs[0].Step), reason)
}

// noteVarianceOrder says if fine levels take as much of the work as coarse ones, or more.
func (c *Climb) noteVarianceOrder(r *Report) {
	l := c.Ladder
	costOrder := math.Log2(l.Cost(l.Finest) / l.Cost(l.Finest-1))
	if order := r.Expectation.VarianceOrder; !order.None && order.Value < costOrder+0.25 {
		r.AddNote("slow-rate", "The variance of the corrections falls with the order %v, and "+
			"their cost grows with the order %.2g. So the work grows faster than 1/tolerance². "+
			"A scheme of higher strong order may help.", order, costOrder)
	}
}
