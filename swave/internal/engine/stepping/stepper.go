package stepping

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Stepper advances one worker's batch.
type Stepper struct {
	Plan *Plan
	// Step counts the steps taken.
	Step int

	batch      *model.Batch
	increments *noise.Increments
	time       *lanes.Operand
	state      []*lanes.Operand
	phases     [2]phase
	watch      *watch
	solvers    map[*solve]fem.Solver
}

// phase is the first step or the later ones. A step ends by passing buffers round, not by copying them.
type phase struct {
	machine *program.Machine
	// copies fills the sources that the machine cannot give away, from its outputs.
	copies [][2]*lanes.Operand
	// Each slot takes its source's buffer, and each source that is no slot takes a released one.
	sources, donors, released []*lanes.Operand
	moving                    [][]lanes.Row
}

// NewStepper allocates the state of a batch that reads its noise from increments.
func (p *Plan) NewStepper(batch *model.Batch, increments *noise.Increments) *Stepper {
	s := &Stepper{Plan: p, batch: batch, increments: increments, time: lanes.Uniform(lanes.Row{}), solvers: map[*solve]fem.Solver{}}
	for range p.slots {
		s.state = append(s.state, s.newField())
	}
	inputs := func(variable *expr.Node) *lanes.Operand {
		if slot := slices.Index(p.slots, variable); slot >= 0 {
			return s.state[slot]
		}
		if variable == p.Model.Time {
			return s.time
		}
		return batch.Operand(variable)
	}
	for i, plan := range p.programs {
		s.phases[i] = s.newPhase(plan.NewMachine(p.Model.Space.Nodes(), inputs, s))
	}
	return s
}

func (s *Stepper) newField() *lanes.Operand {
	return lanes.Field(lanes.NewField(s.Plan.Model.Space.Nodes()))
}

func (s *Stepper) newPhase(machine *program.Machine) phase {
	ph := phase{machine: machine, moving: make([][]lanes.Row, len(s.state))}
	for slot := range s.state {
		source := machine.Output(slot)
		if slices.Contains(ph.sources, source) || !machine.Rewrites(slot) && !slices.Contains(s.state, source) {
			own := s.newField()
			ph.copies, source = append(ph.copies, [2]*lanes.Operand{source, own}), own
		}
		ph.sources = append(ph.sources, source)
		if !slices.Contains(s.state, source) {
			ph.donors = append(ph.donors, source)
		}
	}
	for _, slot := range s.state {
		if !slices.Contains(ph.sources, slot) {
			ph.released = append(ph.released, slot)
		}
	}
	return ph
}

// U returns the displacement, until the next step.
func (s *Stepper) U() []lanes.Row { return s.state[0].Rows }

// V returns the velocity, until the next step.
func (s *Stepper) V() []lanes.Row { return s.state[1].Rows }

// State returns u, v and the kept fields. A caller may overwrite their rows between steps.
func (s *Stepper) State() []*lanes.Operand { return s.state }

// Start returns to the initial data of the batch's current samples.
func (s *Stepper) Start() {
	s.Step, s.watch = 0, nil
	s.batch.InitialData(s.U(), s.V())
	for i := range s.phases {
		s.phases[i].machine.Replaced = false
		s.phases[i].machine.Prepare()
	}
}

// Advance takes one step.
func (s *Stepper) Advance() {
	if s.watch != nil {
		s.watch.remember(s)
	}
	s.time.Rows[0] = lanes.Splat(s.Plan.Time(s.Step))
	ph := &s.phases[min(s.Step, 1)]
	ph.machine.Run()
	for _, pair := range ph.copies {
		pair[0].CopyTo(pair[1].Rows)
	}
	for slot, source := range ph.sources {
		ph.moving[slot] = source.Rows
	}
	for i, donor := range ph.donors {
		donor.Rows = ph.released[i].Rows
	}
	for slot, rows := range ph.moving {
		s.state[slot].Rows = rows
	}
	s.batch.Medium.ClearBoundary(s.U())
	s.batch.Medium.ClearBoundary(s.V())
	s.Step++
	if s.watch != nil {
		s.watch.check(s)
	}
}

// DroppedDerivative reports whether a derivative of σ was not finite since Start, and counted as zero.
func (s *Stepper) DroppedDerivative() bool {
	return s.phases[0].machine.Replaced || s.phases[1].machine.Replaced
}
