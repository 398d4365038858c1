package stepping

import "github.com/stochwave/stochwave/swave/internal/formula/expr"

// The highest derivatives on offer. Formulas swell with each, and quotients lose digits.
const (
	maxDerivative = 6
	maxQuotient   = 3
)

// An unbounded derivative is cut off at these multiples of its differences. The paper's orders rest
// on the large values of its term D_uσ·v, which it has after the first step.
const (
	steep        = 2
	steepInPaper = 256
)

// Partial differentiates F or σ once for each letter of by.
func (t *Trace) Partial(f *expr.Node, by string) *expr.Node {
	m := t.System
	named := map[rune]*expr.Node{'u': m.U, 'v': m.V, 't': m.Time}
	var variables []*expr.Node
	for _, letter := range by {
		if named[letter] == nil {
			t.Refuse("a partial derivative is asked for by %.20q; "+
				`write the letters u, v and t only, as in "v" or "uv"`, by)
			return f
		}
		variables = append(variables, named[letter])
	}
	switch {
	case len(variables) == 0 || len(variables) > maxDerivative:
		t.Refuse("a partial derivative of order %d is asked for; give from 1 to %d letters",
			len(variables), maxDerivative)
	case len(variables) > maxQuotient && f.IsOpaque():
		t.Refuse("differences of a Go function keep too few digits beyond order %d; "+
			"give F, sigma and the potential as formulas", maxQuotient)
	default:
		return m.PartialOver(t.K, steep, f, variables...)
	}
	return f
}
