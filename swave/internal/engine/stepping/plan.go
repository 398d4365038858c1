package stepping

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Scheme writes one step into a Trace.
type Scheme func(*Trace)

// Plan is a scheme compiled for one model and step size. Workers share it once Factor has run.
type Plan struct {
	Model *model.Model
	Steps int
	// Uses tells which increments the scheme reads.
	Uses [noise.Kinds]bool

	// slots are the state variables: u, v, and the kept fields that matter to them.
	slots []*expr.Node
	// updates holds the slots' new values in the first step and in later ones.
	updates  [2][]*expr.Node
	programs [2]*program.Plan
	solves   map[float64]*solve
}

// NewPlan traces a scheme with that many steps up to the model's T.
func NewPlan(m *model.Model, scheme Scheme, steps int) (*Plan, error) {
	next, err := traceSteps(Trace{Model: m, K: m.Spec.T / float64(steps), solves: map[float64]*solve{}}, scheme)
	if err != nil {
		return nil, err
	}
	p := &Plan{Model: m, Steps: steps, slots: []*expr.Node{m.U, m.V}, solves: map[float64]*solve{}}
	for i := 0; i < len(p.slots); i++ {
		for phase := range next {
			update := next[phase][p.slots[i]]
			if update == nil {
				return nil, fmt.Errorf("the field %q is read but not kept again; call Keep in every step", strings.TrimPrefix(p.slots[i].Name, "kept "))
			}
			p.updates[phase] = append(p.updates[phase], update)
			update.Contains(func(n *expr.Node) bool {
				p.notice(n, next[0][n] != nil)
				return false
			})
		}
	}
	for phase, updates := range p.updates {
		p.programs[phase] = program.Compile(updates, m.Variation)
	}
	return p, nil
}

func (p *Plan) notice(n *expr.Node, isState bool) {
	if isState && !slices.Contains(p.slots, n) {
		p.slots = append(p.slots, n)
	}
	switch payload := n.Payload.(type) {
	case *noiseField:
		p.Uses[payload.kind] = true
	case *solve:
		p.solves[payload.c] = payload
	}
}

// traceSteps traces the first step and a later one. A kept field that stays constant, as F = 0 does, costs nothing.
func traceSteps(blank Trace, scheme Scheme) (next [2]map[*expr.Node]*expr.Node, err error) {
	trace := func(t Trace) (map[*expr.Node]*expr.Node, error) {
		t.next = map[*expr.Node]*expr.Node{}
		t.Keep(lastSigma, t.Model.Sigma)
		scheme(&t)
		if t.err == nil && t.next[t.Model.U] == nil {
			t.err = errors.New("the step sets no new state; end every branch of Advance with s.Next(u, v)")
		}
		return t.next, t.err
	}
	first := blank
	first.First = true
	if next[0], err = trace(first); err != nil {
		return next, err
	}
	blank.earlier, blank.constants = next[0], maps.Clone(next[0])
	maps.DeleteFunc(blank.constants, func(_, value *expr.Node) bool { return value.Kind != expr.Constant })
	for assumed := -1; assumed != len(blank.constants) && err == nil; {
		assumed = len(blank.constants)
		next[1], err = trace(blank)
		maps.DeleteFunc(blank.constants, func(slot, value *expr.Node) bool { return next[1][slot] != value })
	}
	return next, err
}

// Factor factors the plan's matrices.
func (p *Plan) Factor() {
	for c, solve := range p.solves {
		solve.factor = p.Model.Space.Factor(c)
	}
}

// Degrees bounds the degrees of a step as a polynomial in the state and in the noise.
func (p *Plan) Degrees() (inState, inNoise int) {
	isLinear := func(n *expr.Node) bool {
		_, whole := n.Payload.(program.Whole)
		return whole
	}
	for _, update := range slices.Concat(p.updates[:]...) {
		inState = max(inState, expr.Degree(update, func(n *expr.Node) bool { return slices.Contains(p.slots, n) }, isLinear))
		inNoise = max(inNoise, expr.Degree(update, func(n *expr.Node) bool { _, is := n.Payload.(*noiseField); return is }, isLinear))
	}
	return inState, inNoise
}

// Homogeneous returns an affine plan as a linear one. Its last state field stands for the number 1,
// and multiplies all that the steps add to the state.
func (p *Plan) Homogeneous() *Plan {
	g := p.Model.Graph
	one := g.Var("the number 1")
	isState := func(n *expr.Node) bool { return slices.Contains(p.slots, n) }
	linear := *p
	linear.slots = append(slices.Clone(p.slots), one)
	for phase, updates := range p.updates {
		linear.updates[phase] = nil
		for _, update := range updates {
			linear.updates[phase] = append(linear.updates[phase], g.Homogeneous(update, isState, one))
		}
		linear.updates[phase] = append(linear.updates[phase], one)
		linear.programs[phase] = program.Compile(linear.updates[phase], p.Model.Variation)
	}
	return &linear
}

// Bytes estimates the memory of the plan's factors, and of each Stepper.
func (p *Plan) Bytes() (shared, each float64) {
	space := p.Model.Space
	// Two more fields serve a batch that is watched.
	each = float64((2+len(p.slots)+p.programs[0].Fields()+p.programs[1].Fields())*space.Nodes()) * lanes.RowBytes
	for c := range p.solves {
		factor, solver := space.SolverBytes(c)
		shared, each = shared+factor, each+solver
	}
	return shared, each
}

// Time returns the time after n steps.
func (p *Plan) Time(n int) float64 {
	if n == p.Steps {
		return p.Model.Spec.T
	}
	return p.Model.Spec.T * float64(n) / float64(p.Steps)
}
