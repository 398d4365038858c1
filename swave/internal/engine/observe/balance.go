package observe

import (
	"errors"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Balance is the energy that Itô's formula predicts: the first total, plus the integral over time
// of (F, v) − vᵀBv + ½ Σ‖P(σ eⱼ)‖². Excess is the measured total less that, and Work is
// the part of the first two terms.
const (
	Balance = "balance"
	Excess  = "excess"
	Work    = "work"
)

type balance struct{}

func (balance) Sums(o engine.Outline, run int) []engine.Sum {
	if !o.Balance {
		return nil
	}
	sums := numbers(o.Recorded(run), Balance, Excess, Work)
	sums[0].Running = true
	return sums
}

func (balance) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	m := s.Runs[0].System
	if m.IsMoved() {
		return nil, errors.New("the balance leaves out the work of a boundary that moves; " +
			"remove Balance, or t from the boundary's value")
	}
	newEnergyMeter := prepareEnergy(s)
	forcing := m.Compile(m.Forcing())
	var newInjections []func(engine.WorkerRun) func(*lanes.Row)
	for term := range m.Diffusion {
		newInjections = append(newInjections, prepareInjection(m, term, s.Runs[0].Steps))
	}
	mass := m.Space.BlockMatrix(1, m.Operators.Load, m.Space.Unknowns.Nodes)
	recorded := engine.EveryNth(s.Runs[0].Steps, s.Study.Every)
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		measureEnergy := newEnergyMeter(w, run)
		energies := make([][]lanes.Row, potentialAt+1)
		work := work{
			force: state.Batch.NewEvaluator(forcing), mass: mass, load: lanes.NewField(m.Space.Nodes()),
		}
		var injections []func(*lanes.Row)
		for _, newInjection := range newInjections {
			injections = append(injections, newInjection(state))
		}
		// rest is the balance without the work.
		var rest lanes.Row
		return meterOfNumbers(3, func(rows []lanes.Row) {
			predicted, excess, done := &rows[0], &rows[1], &rows[2]
			work.add(done, state)
			for _, inject := range injections {
				inject(&rest)
			}
			if _, due := recorded.Index(state.Step); !due {
				return
			}
			measureEnergy(energies)
			total := energies[totalAt][0]
			if state.Step == 0 {
				rest = total
				*done = lanes.Row{}
			}
			*predicted = rest
			predicted.AddScaled(1, done)
			*excess = total
			excess.AddScaled(-1, predicted)
		})
	}, nil
}

// work integrates (F, v) − vᵀBv over time by the trapezoidal rule.
type work struct {
	force system.Evaluator
	mass  *lanes.BlockMatrix
	load  []lanes.Row
	// power is that after the last step.
	power lanes.Row
}

// add adds the work of the step just taken to sum.
func (w *work) add(sum *lanes.Row, state engine.WorkerRun) {
	k := state.Plan.Time(1)
	sum.AddScaled(k/2, &w.power)
	w.mass.Set(w.load, w.force(state.Stepper.U(), state.Stepper.V(), state.Plan.Time(state.Step)))
	lanes.Dot(&w.power, w.load, state.V())
	if dissipation := state.Batch.System.Operators.Dissipation; dissipation != nil {
		var loss lanes.Row
		state.Batch.Medium.Square(&loss, dissipation, state.V())
		w.power.AddScaled(-1, &loss)
	}
	sum.AddScaled(k/2, &w.power)
}
