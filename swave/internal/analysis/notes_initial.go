package analysis

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
)

// noteInitialError warns of a study in space whose errors are largest at t = 0, where no scheme has
// acted yet. That of ∇u mostly is, as the energy of the error is kept, so it is not looked at.
func (c comparison) noteInitialError(levels []engine.RunOutcome, rates Rates) {
	// A standing wave brings the initial error back, to within this share of its square.
	const sameShare = 0.98
	for _, norm := range []struct {
		sum, field, data string
		rate             Rate
	}{
		{observe.SquareU, "u", "u0", rates.U},
		{observe.SquareV, "v", "v0", rates.V},
	} {
		if norm.rate.Order.None {
			continue
		}
		squares := levels[len(levels)-1].Named(norm.sum).Mean
		if squares[0] > sameShare*slices.Max(squares) {
			c.record.AddNote("initial-error", "The error of %s hardly ever exceeds that of "+
				"interpolating %s at t = 0, so its order says nothing of the scheme or the noise. "+
				"Start from %[2]s = 0, or take a longer T or a stronger force or noise.",
				norm.field, norm.data)
		}
	}
}
