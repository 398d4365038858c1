// Package stepping records what a scheme does in one step, compiles it, and runs it on batches.
//
// A scheme asks a [Trace] for the terms of its formula: the force, the noise, a solve. Each answer
// is a node of the system's graph, so the step and the formulas of F and σ become one expression.
// [NewPlan] compiles that for the first step and for later ones, and a worker runs the plan in a
// [Stepper]. [NewMode] traces the same scheme for a single eigenfunction, to judge its stability.
package stepping

import (
	"fmt"
	"maps"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Trace collects the expressions of one step.
type Trace struct {
	System *system.System
	K      float64
	First  bool

	// next gives the state variables their values after the step.
	next updates
	// afterFirst is the first step's next.
	afterFirst updates
	// constants are the kept fields that are taken never to change.
	constants updates
	solves    map[fem.Combination]*solve
	// iterates counts the fixed points.
	iterates int
	asked    asked
	// mode is nil unless the step is recorded for a single eigenfunction.
	mode *Mode
	err  error
}

// updates gives a value to each state variable.
type updates map[*expr.Node]*expr.Node

// Refuse stops the run with an error. The first refusal counts.
func (t *Trace) Refuse(format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf(format, args...)
	}
}

// Next sets u and v after the step.
func (t *Trace) Next(u, v *expr.Node) {
	t.next[t.System.U] = u
	t.next[t.System.V] = v
}

// slotPrefix keeps the names of kept fields apart from those of other variables.
const slotPrefix = "kept "

func (t *Trace) slot(name string) *expr.Node { return t.System.Graph.Var(slotPrefix + name) }

// Keep hands a field on to the next step.
func (t *Trace) Keep(name string, field *expr.Node) { t.next[t.slot(name)] = field }

// Kept returns the field that the previous step kept.
func (t *Trace) Kept(name string) *expr.Node {
	slot := t.slot(name)
	switch {
	case t.First:
		t.Refuse("the first step has no step before it, so it cannot use Kept(%q); "+
			"test s.First", name)
	case t.afterFirst[slot] == nil:
		t.Refuse("Kept(%q) finds nothing; "+
			"call Keep with that name in every step, the first included", name)
	case t.constants[slot] != nil:
		return t.constants[slot]
	}
	return slot
}

// traceSteps traces the first step and a later one, of that many up to the system's T.
func traceSteps(m *system.System, mode *Mode, scheme Scheme, steps int) (next [2]updates, err error) {
	blank := Trace{System: m, K: m.T / float64(steps), solves: map[fem.Combination]*solve{}, mode: mode}
	first := blank
	first.First = true
	next[0], err = first.record(scheme)
	if err != nil {
		return next, err
	}
	// A kept field that stays constant, as F = 0 does, costs nothing. Assume so of all that start
	// constant, and trace again until a later step bears out what is assumed.
	constants := maps.Clone(next[0])
	varies := func(_, value *expr.Node) bool { return value.Kind != expr.Constant }
	maps.DeleteFunc(constants, varies)
	for {
		later := blank
		later.afterFirst = next[0]
		later.constants = constants
		next[1], err = later.record(scheme)
		assumed := len(constants)
		changed := func(slot, value *expr.Node) bool { return next[1][slot] != value }
		maps.DeleteFunc(constants, changed)
		if err != nil || len(constants) == assumed {
			return next, err
		}
	}
}

// record lets a scheme write its step.
func (t *Trace) record(scheme Scheme) (updates, error) {
	t.next = updates{}
	for term, sigma := range t.System.Sigmas() {
		t.Keep(lastSigma(term), sigma)
	}
	scheme(t)
	t.checkIterates()
	if t.next[t.System.U] == nil {
		t.Refuse("the step sets no new state; end every branch of Advance with s.Next(u, v)")
	}
	t.checkNeeds()
	return t.next, t.err
}
