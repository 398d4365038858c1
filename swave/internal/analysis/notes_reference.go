package analysis

import (
	"math"
	"reflect"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

// noteReference warns of a reference whose own error may be what a study in time measures.
// all has the rates of the studied schemes.
func (c comparison) noteReference(all []Rates) {
	finest := c.Runs[len(c.Runs)-1]
	if ratio := c.reference.Steps / finest.Steps; ratio < study.SafeReferenceRatio {
		c.record.AddNote("reference", "The reference step is only %d times finer than the finest "+
			"step, which flatters that step and the order. Make it at least %d times finer.",
			ratio, study.SafeReferenceRatio)
	}
	isReference := func(s scheme.Scheme) bool { return reflect.DeepEqual(s, c.reference.Scheme) }
	studied := c.Study.Studied()
	own := slices.IndexFunc(studied, isReference)
	ofReference, _ := orderOn(c.reference.Scheme, c.Class)
	for i, method := range studied {
		rates := all[i]
		switch order, _ := orderOn(method, c.Class); {
		case i == own || isReference(method):
		case ofReference > 0 && order > ofReference:
			c.record.AddNote("reference", "The reference scheme has a lower order than %s, "+
				"so its own error may be what is measured. Make the best scheme the reference.",
				rates.Scheme)
		case own >= 0 && c.isOutdone(all[own], rates):
			c.record.AddNote("reference", "The reference scheme, %s, is less accurate than %s, "+
				"so its own error is much of what is measured there, and the order is wrong. "+
				"Make %[2]s the reference.", all[own].Scheme, rates.Scheme)
		case !study.IsBuiltIn(reflect.TypeOf(c.reference.Scheme)) && rates.U.levelsOff(order):
			c.record.AddNote("reference", "The errors of %s level off, as they do if the "+
				"reference scheme, %s, is less accurate or tends to another solution. "+
				"Make %[1]s the reference to find out.",
				rates.Scheme, study.NameOf(c.reference.Scheme))
		}
	}
}

// isOutdone reports whether another scheme is clearly more accurate than the reference's, and
// comes so close to the reference run that the error of that counts.
func (c comparison) isOutdone(own, other Rates) bool {
	const (
		clearlySmaller = 2.0 / 3
		harmfulShare   = 1.0 / 3
	)
	finest := len(own.Steps) - 1
	if own.U.Order.None || !slices.Equal(own.Steps, other.Steps) {
		return false
	}
	// Errors of the form C·kᵖ are measured as C·(kᵖ − rᵖ), and the reference's is C·rᵖ.
	order := max(own.U.Local[finest-1].Value, orderTolerance)
	ofOwn := own.U.Errors[finest].Value
	ofReference := ofOwn / (math.Pow(own.Steps[finest]/c.reference.Step, order) - 1)
	ofOther := other.U.Errors[finest].Value
	return ofOther < clearlySmaller*ofOwn && ofReference > harmfulShare*ofOther
}

// levelsOff reports whether the last local order is clearly too low, and is not on the rise, as it
// is where the steps are still too large for the waves. An expected order of 0 is unknown.
func (r Rate) levelsOff(expected float64) bool {
	const leastOrder = 0.5
	if r.Order.None {
		return false
	}
	last := r.Local[len(r.Local)-1]
	if len(r.Local) > 1 && last.Low > r.Local[len(r.Local)-2].High+orderTolerance/2 {
		return false
	}
	return last.High < max(expected, leastOrder)-clearGap
}
