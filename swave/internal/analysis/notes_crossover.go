package analysis

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

// clearGap is how far a measured order may lie from the expected one and still show it.
const clearGap = 2 * orderTolerance

// clearestShare is the most of a squared error that a slope can assign to the part of order k².
// Beyond it, the rest cannot be told from terms of higher order.
const clearestShare = 0.9

// explainHighOrder says why the order of u lies clearly above the expected one, and at which steps
// the expected one will show.
func (c comparison) explainHighOrder(method scheme.Scheme, rates Rates) string {
	finest := len(rates.Steps) - 1
	if rates.Steps[finest] < (study.SafeReferenceRatio-0.5)*c.reference.Step {
		return "The reference is close, which raises the slope. " +
			"Make it finer to see how much of the gap remains."
	}
	last := rates.U.Local[finest-1]
	cause := "A part of the error that falls faster seems to dominate"
	secondOrder := hasSecondOrderWithoutNoise(method) && rates.Expected < 2
	if secondOrder {
		cause = "The deterministic error, of order k², dominates"
	}
	if last.Value <= rates.Expected+clearGap {
		return fmt.Sprintf("%s at the larger steps; the two smallest already give %.2f.",
			cause, last.Value)
	}
	ofReference, _ := orderOn(c.reference.Scheme, c.Class)
	if !secondOrder || ofReference < rates.Expected {
		return cause + " so far. Try smaller steps."
	}
	parts := errorParts{
		order: rates.Expected, coarse: rates.Steps[finest-1], fine: rates.Steps[finest],
	}
	if ofReference == rates.Expected {
		parts.reference = c.reference.Step
	}
	if rates.U.isTurning() && parts.share(last.High) < clearestShare {
		step := math.Exp2(math.Round(math.Log2(parts.showsBelow(last.Value))))
		return fmt.Sprintf("%s so far. We estimate that order %g shows below the step %s.",
			cause, rates.Expected, FormatStep(step))
	}
	bound := min(parts.showsBelow(last.Low), parts.coarse)
	return fmt.Sprintf("%s so far. These errors cannot tell where order %g will show; "+
		"we estimate not above the step %s.",
		cause, rates.Expected, FormatStep(math.Exp2(math.Ceil(math.Log2(bound)))))
}

// hasSecondOrderWithoutNoise tells the schemes whose error in the wave itself is of order k².
func hasSecondOrderWithoutNoise(method scheme.Scheme) bool {
	switch method := method.(type) {
	case scheme.Corrected, scheme.Taylor, scheme.AVF, scheme.CrankNicolson, scheme.Leapfrog:
		return true
	case scheme.Paper:
		return method.Beta == 0 && !method.PrintedStart
	}
	return false
}

// isTurning reports whether the last local order has clearly fallen from an earlier one.
// Until then a slope under 2 may only mean that the steps are too large for the waves.
func (r Rate) isTurning() bool {
	last := r.Local[len(r.Local)-1]
	for _, local := range r.Local {
		if local.Value-last.Value > max(orderTolerance/2, local.Margin()+last.Margin()) {
			return true
		}
	}
	return false
}

// errorParts models the squared error at two steps k against a reference at step r as
// a²(k² − r²)² + b²(k^2p − r^2p), where p is the expected order.
type errorParts struct {
	order, coarse, fine, reference float64
}

// share returns the first part's share at the fine step that gives this slope between the steps.
func (p errorParts) share(slope float64) float64 {
	growth := func(power float64) float64 {
		own := math.Pow(p.reference/p.fine, power)
		return (math.Pow(p.coarse/p.fine, power) - own) / (1 - own)
	}
	ofFirst := growth(2) * growth(2)
	ofSecond := growth(2 * p.order)
	measured := math.Pow(p.coarse/p.fine, 2*slope)
	return min(max(0, (measured-ofSecond)/(ofFirst-ofSecond)), clearestShare)
}

// showsBelow returns the step at which the local order comes within clearGap of the expected one.
// It is the fine step if the slope leaves no room for a part of order k².
func (p errorParts) showsBelow(slope float64) float64 {
	share := p.share(slope)
	if share == 0 {
		return p.fine
	}
	odds := share / (1 - share)
	wantedOdds := clearGap / (2 - p.order - clearGap)
	return p.fine * math.Pow(wantedOdds/odds, 1/(4-2*p.order))
}
