package analysis

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/scheme"
)

// roughOrder is the order of u in time that β derivatives allow a scheme. A scheme whose error in
// a wave of frequency ω is kᵖωᑫ follows the waves up to k^(−p/q), and so has the order βp/q.
func roughOrder(method scheme.Scheme, beta float64) (order float64, known bool) {
	switch method := method.(type) {
	case scheme.Trigonometric:
		return beta, true
	case scheme.Euler:
		return beta / 2, true
	case scheme.Paper:
		if method.Beta > 0 {
			return beta * min(2.0/3, (1+method.Beta)/2), true
		}
		return 2 * beta / 3, true
	case scheme.CrankNicolson, scheme.Milstein, scheme.AVF, scheme.Corrected, scheme.Taylor,
		scheme.Leapfrog:
		return 2 * beta / 3, true
	}
	return beta, false
}

// expectRough sets the expected order where the noise's roughness limits it, and reports that.
func (c comparison) expectRough(method scheme.Scheme, rates *Rates) bool {
	regularity := c.Regularity
	beta := regularity.Derivatives
	inSpace := c.Study.Refinements > 0
	switch {
	case !regularity.Known:
		return false
	case regularity.Estimated && inSpace && c.Projected == 0:
		return false
	case regularity.Estimated && !inSpace && !c.stepsMissModes(*rates):
		return false
	case beta <= 0 || beta <= 1 && c.Sigma.UsesV:
		c.record.AddNote("expected-order", "No order is to be expected, as the equation has no "+
			"solution to converge to. What is measured holds for this mesh and these modes only.")
		return true
	case inSpace:
		rates.Expected = min(2*beta/3, 2)
		c.record.AddNote("expected-order", "The noise gives u %.6g derivatives, so expect order %.2g "+
			"in space. That shows with the trigonometric scheme, or with a step that is short for "+
			"the finest mesh's waves.", beta, rates.Expected)
		return true
	}
	smooth, _ := orderOn(method, c.Class)
	rough, known := roughOrder(method, beta)
	name := study.NameOf(method)
	switch {
	case !known && (smooth == 0 || 2*beta/3 < smooth):
		c.record.AddNote("expected-order", "The noise gives u %.6g derivatives. For %s that may allow "+
			"only order %.2g, or %.2g if it solves the linear wave exactly.",
			beta, name, 2*beta/3, beta)
	case smooth > 0 && smooth <= rough || smooth == 0 && rough >= 0.5:
		return false
	default:
		rates.Expected = rough
		c.record.AddNote("expected-order", "The noise gives u %.6g derivatives, so expect order %.2g "+
			"from %s, which is less than for smooth noise.%s",
			beta, rough, name, c.cutoff(rough/beta))
	}
	return true
}

// stepsMissModes reports whether the finest step is too long to follow the shortest modes.
func (c comparison) stepsMissModes(rates Rates) bool {
	return len(rates.Steps) > 0 && rates.Steps[len(rates.Steps)-1]*c.Regularity.Cutoff > 1
}

// cutoff says below which step a scheme that follows the frequencies up to (T/k)^reach/T follows
// all that there are.
func (c comparison) cutoff(reach float64) string {
	final := c.Study.Equation.T
	waves := c.Regularity.Cutoff * final
	if waves <= 1 {
		return ""
	}
	step := math.Exp2(math.Round(math.Log2(final * math.Pow(waves, -1/reach))))
	return fmt.Sprintf(" The slope rises near the step %s, as the noise has no shorter waves "+
		"on this mesh.", FormatStep(step))
}
