package stepping

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

const (
	// maxRounds settles an iteration that contracts by 0.93 or better.
	maxRounds = 500
	// A change of this relative size is rounding.
	settled = 0x1p-51
	// A change of this relative size is accepted if it falls very fast, or no more.
	// Iterative solves and difference quotients do not reach rounding.
	stagnant = 1e-11
	// After patience rounds, so is a change of the relative size noisy that does not fall.
	// An F such as 1 − exp u has few digits where u is small.
	patience = 30
	noisy    = 1e-5
	// runaway is the growth of the change at which an iteration is given up.
	runaway = 1e6
)

// iteration is one worker's state of a fixedPoint.
type iteration struct {
	*fixedPoint
	stepper   *Stepper
	machine   *program.Machine
	iterate   *lanes.Operand
	unsettled *lanes.Operand
	arguments []*lanes.Operand
	lanes     [lanes.Width]progress
}

// progress is how one lane's iteration has gone.
type progress struct {
	startSize, firstChange, lastChange float64
	// growth is the second change over the first.
	growth float64
}

// stall is an iteration that did not converge.
type stall struct {
	*fixedPoint
	growth float64
}

func (p *fixedPoint) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	s := worker.(*Stepper)
	nodes := s.Plan.System.Space.Nodes()
	it := &iteration{
		fixedPoint: p, stepper: s, iterate: s.newField(), unsettled: lanes.Uniform(lanes.Row{}),
	}
	for range p.standIns {
		it.arguments = append(it.arguments, s.newField())
	}
	it.machine = p.plan.NewMachine(nodes, func(variable *expr.Node) *lanes.Operand {
		switch i := slices.Index(p.standIns, variable); {
		case i >= 0:
			return it.arguments[i]
		case variable == p.x:
			return it.iterate
		case variable == p.active:
			return it.unsettled
		}
		return s.operand(variable)
	}, s)
	s.machines = append(s.machines, it.machine)
	return it.solve
}

func (it *iteration) solve(out []lanes.Row, args [][]lanes.Row) {
	it.iterate.Rows = out
	copy(out, args[0])
	for i, argument := range it.arguments {
		argument.Rows = args[1+i]
	}
	var size, change lanes.Row
	lanes.Dot(&size, out, out)
	for lane := range it.lanes {
		it.lanes[lane] = progress{startSize: math.Sqrt(size[lane]), lastChange: math.Inf(1)}
	}
	unsettled := &it.unsettled.Rows[0]
	*unsettled = lanes.Splat(1)
	it.machine.Prepare()
	for round := 0; *unsettled != (lanes.Row{}); round++ {
		it.machine.Run()
		it.machine.Output(0).CopyTo(out)
		difference := it.machine.Output(1).Rows
		lanes.Dot(&change, difference, difference)
		lanes.Dot(&size, out, out)
		for lane := range unsettled {
			if unsettled[lane] != 0 && it.ends(lane, round, change[lane], size[lane]) {
				unsettled[lane] = 0
			}
		}
	}
}

// ends judges a lane by the squared norms of its change and of its iterate.
func (it *iteration) ends(lane, round int, squaredChange, squaredSize float64) bool {
	p := &it.lanes[lane]
	change := math.Sqrt(squaredChange)
	size := max(p.startSize, math.Sqrt(squaredSize))
	ratio := change / p.lastChange
	p.lastChange = change
	switch round {
	case 0:
		p.firstChange = change
	case 1:
		p.growth = change / p.firstChange
	}
	switch finite := change+size <= math.MaxFloat64; {
	case !finite && round == 0:
		// The state or a formula is at fault, and not the iteration.
	case !finite || round == maxRounds || change > runaway*p.firstChange:
		it.stepper.stalls[lane] = stall{it.fixedPoint, p.growth}
	default:
		isSmall := round > 0 && change <= stagnant*size+it.floor
		nextIsRounding := ratio*change <= settled*size/4
		isNoise := round >= patience && change <= noisy*size && ratio >= 1
		return change <= settled*size || isSmall && (nextIsRounding || ratio >= 1) || isNoise
	}
	for node := range it.iterate.Rows {
		it.iterate.Rows[node][lane] = math.NaN()
	}
	return true
}

// Stalled returns an error if an iteration has not converged since Start.
func (s *Stepper) Stalled() error {
	rest := make([]float64, len(s.U()))
	for lane, found := range s.stalls {
		if found.fixedPoint != nil {
			return errors.New(found.explain(s, lane, rest, rest))
		}
	}
	return nil
}

// explain halves the step until the iteration contracts: by the slopes of F on the way from (u, v)
// on, and by the growth that was seen.
func (f stall) explain(s *Stepper, lane int, u, v []float64) string {
	k := s.Plan.Time(1)
	time := s.Plan.Time(max(0, s.Step-1))
	ahead := slices.Clone(u)
	for node := range ahead {
		ahead[node] += k * v[node]
	}
	var slopes [2]float64
	for i, slope := range f.slopes {
		for _, at := range [][]float64{u, ahead} {
			for _, value := range s.batch.Evaluate(slope, lane, at, v, time) {
				slopes[i] = max(slopes[i], math.Abs(value))
			}
		}
	}
	parts := 2.0
	for parts < 1<<30 {
		step := k / parts
		if !(step*step*slopes[0]+step*slopes[1] > 0.5 || min(f.growth, 1e4) > parts*parts/2) {
			break
		}
		parts *= 2
	}
	return fmt.Sprintf("the fixed-point iteration did not converge; a step of %v should do here. "+
		"If not, the solution blows up, or F jumps and needs smoothing or another scheme", k/parts)
}
