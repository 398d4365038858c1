package observe

import (
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// The squared norms of a run less the reference, at each of the run's steps.
// The reference has its own squared norms under these names, at 0 and T.
const (
	SquareU     = "‖u‖²"
	SquareGradU = "‖∇u‖²"
	SquareV     = "‖v‖²"
)

// SquareVDual is the same for v in H⁻¹, and SquareUMax for u in the maximum norm.
const (
	SquareVDual = "‖v‖² in H⁻¹"
	SquareUMax  = "max u²"
)

// Squares lists the first three.
var Squares = [...]string{SquareU, SquareGradU, SquareV}

type strongErrors struct{}

func init() { register(5, strongErrors{}) }

func (strongErrors) Sums(o engine.Outline, run int) []engine.Sum {
	if o.Kind != study.Convergence {
		return nil
	}
	return numbers(timesOfErrors(o, run), Squares[:]...)
}

func timesOfErrors(o engine.Outline, run int) engine.Schedule {
	steps := o.Runs[run].Steps
	if run == 0 {
		return engine.EveryNth(steps, steps)
	}
	return engine.EveryNth(steps, 1)
}

// fieldError takes a run's field less the reference's. The result lasts until the worker's next.
type fieldError func(field, ofReference []lanes.Row) []lanes.Row

// errorOf leaves the fields of the reference itself as they are.
func errorOf(s *engine.Simulation, w *engine.Worker, run int) fieldError {
	gap := engine.Shared(w, func() *difference {
		return newDifference(len(w.Runs[0].U()), s.Parents)
	})
	return func(field, ofReference []lanes.Row) []lanes.Row {
		if run == 0 {
			return field
		}
		return gap.of(field, s.Runs[run].Refined, ofReference)
	}
}

func (strongErrors) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	return func(w *engine.Worker, run int) engine.Meter {
		state := w.Runs[run]
		reference := w.Runs[0]
		measured := errorOf(s, w, run)
		medium := reference.Batch.Medium
		return meterOfNumbers(len(Squares), func(rows []lanes.Row) {
			u := measured(state.U(), reference.U())
			medium.SquaredNorm(&rows[0], u)
			medium.SquaredGradient(&rows[1], u)
			medium.SquaredNorm(&rows[2], measured(state.V(), reference.V()))
		})
	}, nil
}

// difference subtracts the reference's field from a run's, on the reference mesh.
type difference struct {
	prolong                func(field []lanes.Row, level int) []lanes.Row
	field, reference, gaps *lanes.Operand
	subtract               lanes.Call
}

func newDifference(nodes int, parents fem.Refinements) *difference {
	d := &difference{
		prolong:   parents.NewProlongation(),
		field:     lanes.Field(nil),
		reference: lanes.Field(nil),
		gaps:      lanes.Field(make([]lanes.Row, nodes)),
	}
	d.subtract = lanes.NewCall(lanes.MulAdd, d.gaps,
		d.reference, lanes.Uniform(lanes.Splat(-1)), d.field)
	return d
}

// of takes a field on the mesh that was refined that many times. The result lasts until the next
// call.
func (d *difference) of(field []lanes.Row, refined int, reference []lanes.Row) []lanes.Row {
	d.field.Rows = d.prolong(field, refined)
	d.reference.Rows = reference
	d.subtract.Run(0, len(reference))
	return d.gaps.Rows
}
