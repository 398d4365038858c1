package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/scheme"
)

// orderTolerance is the change in an order that matters.
const orderTolerance = 0.1

// expect sets the order to expect of u, and notes how the measured one compares.
func (c comparison) expect(method scheme.Scheme, rates *Rates) {
	if c.expectRough(method, rates) || c.Study.Refinements > 0 {
		return
	}
	rates.Expected, _ = orderOn(method, c.Class)
	text := c.expectation(method, *rates)
	if text == "" {
		return
	}
	measured := rates.U.Order
	if rates.Expected > 0 && !measured.None && measured.Low > rates.Expected+clearGap {
		text += " " + c.explainHighOrder(method, *rates)
	}
	c.record.AddNote("expected-order", "%s", text)
}

// expectation says which order to expect, or nothing if that would be no news.
func (c comparison) expectation(method scheme.Scheme, rates Rates) string {
	best := method.Info().Order.SigmaOfU
	expected, class := orderOn(method, c.Class)
	measured := rates.U.Order
	paper, isPaper := method.(scheme.Paper)
	caveat := ""
	switch method.(type) {
	case scheme.Corrected, scheme.Taylor:
		if expected <= best {
			caveat = " (measured, not proved)"
		}
	}
	switch {
	case class == unknownClass:
		return fmt.Sprintf("The order to expect from %s is unknown, as it is unknown whether a "+
			"Go function depends on u or v. A formula or FuncOfU would tell.", rates.Scheme)
	case expected == 0:
	case isPaper && paper.PrintedStart:
		return "The printed start drops the first noise increment from v, " +
			"so expect order 0.5 as the step goes to 0."
	case expected < best:
		return fmt.Sprintf("%s, so expect order %g from %s, and not its %g%s for σ(u) and F(u).",
			class, expected, rates.Scheme, best, caveat)
	case isPaper && paper.Alpha == 1 && !c.F.UsesV:
		return fmt.Sprintf("Expect order 1 from %s as the step goes to 0. The paper states 3/2, "+
			"which needs the further term of the corrected scheme (measured, not proved).",
			rates.Scheme)
	case measured.None:
	case measured.Low > expected+clearGap || measured.High < expected-clearGap:
		return fmt.Sprintf("The order of u from %s is %.2f at these steps; "+
			"expect %g%s as the step goes to 0.", rates.Scheme, measured.Value, expected, caveat)
	}
	return ""
}

// noteTrend warns of errors that do not follow a falling line.
func (r *Record) noteTrend(rates Rates, allNorms bool) {
	if rates.U.Order.High < 0 {
		r.AddNote("diverging", "The errors of %s grow from level to level.", rates.Scheme)
	}
	rates.Weak = nil
	for _, norm := range NormsOf[Rate](&rates).Shown(rates.RoughV, allNorms) {
		if from, to, moving := norm.Rate.movement(); moving {
			r.AddNote("moving-orders", "The local orders of %s are still moving "+
				"(%s: %.2f to %.2f), so the fit is not the asymptotic order.",
				rates.Scheme, norm.Name, from, to)
			return
		}
	}
}

// movement finds the local order that is farthest from the last, if the intervals cannot explain
// the gap.
func (r Rate) movement() (from, to float64, moving bool) {
	if len(r.Local) < 2 || slices.ContainsFunc(r.Local, func(e Estimate) bool { return e.None }) {
		return 0, 0, false
	}
	last := r.Local[len(r.Local)-1]
	widest := 0.0
	for _, local := range r.Local {
		gap := math.Abs(local.Value - last.Value)
		if gap > max(widest, orderTolerance, local.Margin()+last.Margin()) {
			from = local.Value
			widest = gap
		}
	}
	return from, last.Value, widest > 0
}
