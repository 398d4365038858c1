package analysis

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/exact"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
)

// inL2 names, for each further norm, the L² norm of the same field.
var inL2 = map[string]string{
	observe.SquareVDual: observe.SquareV,
	observe.SquareUMax:  observe.SquareU,
}

// roundingOf returns the mean square error that rounding alone may cause.
func (c comparison) roundingOf(run engine.RunOutcome, norm string) float64 {
	if c.record.Exact {
		// The difference of the moments keeps half the digits of a sampled error.
		return stats.Rounding * slices.Max(run.Named(exact.Size(norm)).Mean)
	}
	atEnds := func(norm string) float64 { return slices.Max(c.reference.Named(norm).Mean) }
	if plain, isFurther := inL2[norm]; isFurther {
		if atEnds(plain) == 0 {
			return 0
		}
		// The reference's own norms give the factor between the units.
		return atEnds(norm) / atEnds(plain) * c.roundingOf(run, plain)
	}
	// Energy passes between ∇u and v, and either of u and v may be near zero at both 0 and T.
	size := max(atEnds(observe.SquareGradU), atEnds(observe.SquareV))
	if step := c.reference.Step; norm == observe.SquareU {
		size = max(atEnds(observe.SquareU), step*step*atEnds(observe.SquareV))
	}
	return stats.Rounding * stats.Rounding * size
}

// noteLostDigits warns of an exact error that rounding may have changed by several per cent.
// The rounding of the moments grows with the reference's steps.
func (c comparison) noteLostDigits(run engine.RunOutcome, norm string, square float64) {
	if !c.record.Exact {
		return
	}
	size := slices.Max(run.Named(exact.Size(norm)).Mean)
	if square < 0x1p-52*float64(c.reference.Steps)*size {
		c.record.AddNote("zero-error", "The smallest exact errors are near the rounding of the "+
			"moments, which may change them and their orders. Sampled errors keep more digits.")
	}
}
