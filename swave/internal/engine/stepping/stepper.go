package stepping

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Stepper advances one worker's batch.
type Stepper struct {
	Plan *Plan
	// Step counts the steps taken.
	Step int

	batch      *system.Batch
	increments *brownian.Increments
	// ofTerm has the increments of each term of the diffusion, which start at firstModes.
	ofTerm     []brownian.Increments
	firstModes []int
	unknowns   *fem.Unknowns
	// time is nil unless a formula reads it.
	time    *lanes.Operand
	state   []*lanes.Operand
	phases  [2]phase
	watch   *watch
	solvers map[*solve]fem.Solver
	// machines are those of the phases and of their fixed points.
	machines []*program.Machine
	stalls   [lanes.Width]stall
}

// NewStepper allocates the state of a batch that reads its noise from increments.
func (p *Plan) NewStepper(batch *system.Batch, increments *brownian.Increments) *Stepper {
	s := &Stepper{
		Plan:       p,
		batch:      batch,
		increments: increments,
		unknowns:   p.System.Space.Unknowns,
		solvers:    map[*solve]fem.Solver{},
	}
	s.ofTerm = make([]brownian.Increments, len(p.System.Diffusion))
	for term := range len(s.ofTerm) + 1 {
		s.firstModes = append(s.firstModes, p.System.FirstMode(term))
	}
	s.shareOutIncrements()
	for range p.slots {
		s.state = append(s.state, s.newField())
	}
	pool := &program.Pool{}
	for i, plan := range p.programs {
		machine := plan.NewMachineIn(pool, p.System.Space.Nodes(), s.operand, s)
		s.phases[i] = s.newPhase(machine)
		s.machines = append(s.machines, machine)
	}
	return s
}

func (s *Stepper) operand(variable *expr.Node) *lanes.Operand {
	if slot := slices.Index(s.Plan.slots, variable); slot >= 0 {
		return s.state[slot]
	}
	if variable == s.Plan.System.Time {
		if s.time == nil {
			s.time = lanes.Uniform(lanes.Row{})
		}
		return s.time
	}
	return s.batch.Operand(variable)
}

func (s *Stepper) newField() *lanes.Operand {
	return lanes.Field(lanes.NewField(s.Plan.System.Space.Nodes()))
}

// Compile does now what the steps would do once they are many.
func (s *Stepper) Compile() {
	for _, machine := range s.machines {
		machine.Compile()
	}
}

// U returns the displacement, until the next step.
func (s *Stepper) U() []lanes.Row { return s.state[0].Rows }

// V returns the velocity, until the next step.
func (s *Stepper) V() []lanes.Row { return s.state[1].Rows }

// State returns u, v and the kept fields. A caller may overwrite their rows between steps.
func (s *Stepper) State() []*lanes.Operand { return s.state }

// Start returns to the initial data of the batch's current samples.
func (s *Stepper) Start() {
	s.Step = 0
	s.watch = nil
	s.batch.InitialData(s.U(), s.V())
	clear(s.stalls[:])
	for _, machine := range s.machines {
		machine.Replaced = false
	}
	for i := range s.phases {
		s.phases[i].machine.Prepare()
	}
}

// Advance takes one step.
func (s *Stepper) Advance() {
	if s.watch != nil {
		s.watch.remember(s)
	}
	if s.time != nil {
		s.time.Rows[0] = lanes.Splat(s.Plan.Time(s.Step))
	}
	s.shareOutIncrements()
	s.phases[min(s.Step, 1)].advance(s.state)
	s.unknowns.Constrain(s.U())
	s.unknowns.Constrain(s.V())
	s.Step++
	if s.watch != nil {
		s.watch.check(s)
	}
}

// DroppedDerivative reports whether a derivative was not finite since Start,
// and counted as zero.
func (s *Stepper) DroppedDerivative() bool {
	return slices.ContainsFunc(s.machines, func(m *program.Machine) bool { return m.Replaced })
}
