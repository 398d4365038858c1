package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// fewModes is the number up to which a solve for each mode in each step is affordable.
const fewModes = 16

// injection integrates ½ Σ‖P(σ eⱼ)‖² over time: the energy that the noise feeds in.
type injection struct {
	state     engine.WorkerRun
	sigma     system.Evaluator
	fill      noise.Fill
	solver    fem.Solver
	firstMode int
	// steady says that σ does not change with time.
	steady bool

	// lastSigma and rate are σ and ½ Σ‖P(σ eⱼ)‖² after the last step.
	lastSigma []lanes.Row
	rate      lanes.Row

	unit, noise, force, zero, projected []lanes.Row
}

// prepareInjection returns each worker's function that adds the step just taken to a sum, for one
// term of the diffusion.
func prepareInjection(m *system.System, term, steps int) func(engine.WorkerRun) func(*lanes.Row) {
	f := m.Diffusion[term].Sigma
	if f.Is(0) {
		return func(engine.WorkerRun) func(*lanes.Row) { return func(*lanes.Row) {} }
	}
	sigma := m.Compile(f)
	factor := m.Operators.Factor(fem.Combination{})
	steady := !f.Uses(m.U) && !f.Uses(m.V) && !f.Uses(m.Time)
	modes := m.Diffusion[term].Noise.Modes()
	return func(state engine.WorkerRun) func(*lanes.Row) {
		in := &injection{
			state: state, sigma: state.Batch.NewEvaluator(sigma), steady: steady,
			fill: state.Batch.Fill(term), solver: factor(state.Batch.Medium),
			firstMode: m.FirstMode(term), unit: make([]lanes.Row, modes),
		}
		fields := []*[]lanes.Row{&in.lastSigma, &in.noise, &in.force, &in.zero, &in.projected}
		for _, field := range fields {
			*field = lanes.NewField(m.Space.Nodes())
		}
		if modes <= fewModes || steady && modes <= steps {
			return in.addByModes
		}
		return in.addByKick
	}
}

func (in *injection) updateSigma() {
	state := in.state
	copy(in.lastSigma, in.sigma(state.Stepper.U(), state.Stepper.V(), state.Plan.Time(state.Step)))
}

// addByModes uses the trapezoidal rule in time.
func (in *injection) addByModes(sum *lanes.Row) {
	k := in.state.Plan.Time(1)
	sum.AddScaled(k/2, &in.rate)
	if in.state.Step == 0 || !in.steady {
		in.updateSigma()
		in.rate = lanes.Row{}
		for j := range in.unit {
			in.unit[j] = lanes.Splat(1)
			in.addKinetic(&in.rate, in.unit)
			in.unit[j] = lanes.Row{}
		}
	}
	sum.AddScaled(k/2, &in.rate)
}

// addByKick adds ½‖P(σ ΔW)‖², which has the same mean and takes one solve.
func (in *injection) addByKick(sum *lanes.Row) {
	increments := in.state.Increments(brownian.Plain)
	if in.state.Step > 0 && len(increments) > 0 {
		in.addKinetic(sum, increments[in.firstMode:][:len(in.unit)])
	}
	in.updateSigma()
}

// addKinetic adds ½‖P(σ W)‖² for the W of these increments.
func (in *injection) addKinetic(sum *lanes.Row, increments []lanes.Row) {
	in.fill(in.noise, increments)
	product := lanes.NewCall(lanes.Mul, lanes.Field(in.force),
		lanes.Field(in.lastSigma), lanes.Field(in.noise))
	product.Run(0, len(in.force))
	in.solver.Solve(in.projected, in.force, in.zero)
	var square lanes.Row
	in.state.Batch.Medium.Square(&square, in.state.Batch.System.Operators.Kinetic, in.projected)
	sum.AddScaled(0.5, &square)
}
