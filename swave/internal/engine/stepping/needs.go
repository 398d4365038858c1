package stepping

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// asked records what a scheme has asked of the system, and so what its form can express.
type asked struct {
	// damping says that it has made use of B.
	damping bool
	// soleNoise says that it has spoken of σ as if there were only one.
	soleNoise bool
}

// undefined stands for the increments and the variance of "the" noise where there are several.
const undefined = "no sole noise"

// SoleTerm returns the term of the diffusion, for a scheme that takes it to be the only one.
func (t *Trace) SoleTerm() int {
	t.asked.soleNoise = true
	return 0
}

// Undefined returns a field that the results of a step must not read.
func (t *Trace) Undefined() *expr.Node { return t.System.Graph.Var(undefined) }

// checkNeeds is the one place that refuses a scheme whose form leaves out a part of the system.
func (t *Trace) checkNeeds() {
	m := t.System
	if m.Operators.Damping != nil && !t.asked.damping {
		t.Refuse("the problem has a damping, and this scheme leaves it out; " +
			"solve with SolveDamped, or write the damping as -gamma*v in F")
	}
	if len(m.Diffusion) == 1 {
		return
	}
	for _, update := range t.next {
		walk(update, func(n *expr.Node) { t.asked.soleNoise = t.asked.soleNoise || n.Name == undefined })
	}
	if t.asked.soleNoise {
		t.Refuse("the problem has several noises, and this scheme is written for one; " +
			"use Kick, WeightedKick or OverNoises")
	}
}
