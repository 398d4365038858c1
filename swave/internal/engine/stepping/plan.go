package stepping

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Scheme writes one step into a Trace.
type Scheme func(*Trace)

// Plan is a scheme compiled for one system and step size. Workers share it once Factor has run.
type Plan struct {
	System *system.System
	Steps  int
	// Uses tells which increments the scheme reads.
	Uses [brownian.Kinds]bool

	// slots are the state variables: u, v, and the kept fields that matter to them.
	slots []*expr.Node
	// updates holds the slots' new values in the first step and in later ones.
	updates  [2][]*expr.Node
	programs [2]*program.Plan
	solves   map[fem.Combination]*solve
	// sized are the other payloads whose memory counts.
	sized []sized
}

// sized is a payload that estimates the memory that workers share, and that of each.
type sized interface {
	bytes() (shared, each float64)
}

// NewPlan traces a scheme with that many steps up to the system's T.
func NewPlan(m *system.System, scheme Scheme, steps int) (*Plan, error) {
	next, err := traceSteps(m, nil, scheme, steps)
	if err != nil {
		return nil, err
	}
	p := &Plan{System: m, Steps: steps, slots: []*expr.Node{m.U, m.V}, solves: map[fem.Combination]*solve{}}
	merge := newSpectralMerger(m.Graph)
	// The list of slots grows as the updates turn out to read kept fields.
	for i := 0; i < len(p.slots); i++ {
		for phase := range next {
			update := next[phase][p.slots[i]]
			if update == nil {
				name := strings.TrimPrefix(p.slots[i].Name, slotPrefix)
				return nil, fmt.Errorf("the field %q is read but not kept again; "+
					"call Keep in every step", name)
			}
			update = merge(update)
			p.updates[phase] = append(p.updates[phase], update)
			walk(update, func(n *expr.Node) { p.register(n, next[0][n] != nil) })
		}
	}
	for phase := range p.updates {
		p.programs[phase] = program.Compile(p.updates[phase], m.Variation, p.slots...)
	}
	return p, nil
}

// register notes what a node of an update needs: a slot, an increment or a factor.
func (p *Plan) register(n *expr.Node, isState bool) {
	if isState && !p.isSlot(n) {
		p.slots = append(p.slots, n)
	}
	switch payload := n.Payload.(type) {
	case noisePayload:
		p.Uses[payload.incrementKind()] = true
	case *solve:
		p.solves[payload.c] = payload
	case *friction:
		p.solves[payload.c] = payload.solve
	}
	if payload, isSized := n.Payload.(sized); isSized && !slices.Contains(p.sized, payload) {
		p.sized = append(p.sized, payload)
	}
}

func (p *Plan) isSlot(n *expr.Node) bool { return slices.Contains(p.slots, n) }

// Factoring returns a task for each of the plan's matrices. They may run at once, and leave
// nothing for Factor to compute.
func (p *Plan) Factoring() (tasks []func()) {
	for c := range p.solves {
		tasks = append(tasks, func() { p.System.Operators.Factor(c) })
	}
	return tasks
}

// Factor factors the plan's matrices.
func (p *Plan) Factor() {
	for c, solve := range p.solves {
		solve.factor = p.System.Operators.Factor(c)
	}
}

// Bytes estimates the memory of the plan's factors, and of each Stepper.
func (p *Plan) Bytes() (shared, each float64) {
	space := p.System.Operators
	// Two more fields serve a batch that is watched.
	fields := 2 + len(p.slots) + p.programs[0].Fields() + p.programs[1].Fields()
	fields -= min(p.programs[0].Pooled, p.programs[1].Pooled)
	each = float64(fields*space.Nodes()) * lanes.RowBytes
	for c := range p.solves {
		factor, solver := space.SolverBytes(c)
		shared += factor
		each += solver
	}
	for _, payload := range p.sized {
		tables, scratch := payload.bytes()
		shared += tables
		each += scratch
	}
	return shared, each
}

// Time returns the time after n steps.
func (p *Plan) Time(n int) float64 {
	if n == p.Steps {
		return p.System.T
	}
	return p.System.T * float64(n) / float64(p.Steps)
}
