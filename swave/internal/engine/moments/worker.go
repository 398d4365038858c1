package moments

import (
	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// worker sums the squared responses to one batch of modes at a time, on the reference's mesh.
type worker struct {
	*Impulses
	tick      Tick
	reference responses
	levels    []level
	batchOf   map[*system.System]*system.Batch
	// pattern holds a mix of modes in each lane. increments are zero but during a kick.
	pattern    []lanes.Row
	increments brownian.Increments

	medium *fem.Medium
	ofV    *fem.Form
	// inverse is nil unless the norm of H⁻¹ is wanted.
	inverse *fem.Inverse
	shift   float64

	fine, coarse, gap *lanes.Operand
	subtract          lanes.Call
}

func (s *Impulses) newWorker(tick Tick) (*worker, error) {
	w := &worker{Impulses: s, tick: tick, batchOf: map[*system.System]*system.Batch{}}
	for _, run := range s.runs {
		if w.batchOf[run.System] != nil {
			continue
		}
		w.batchOf[run.System] = run.System.NewBatch(0)
		if err := w.batchOf[run.System].Select(0, 1); err != nil {
			return nil, err
		}
	}
	m := s.runs[0].System
	w.medium = w.batchOf[m].Medium
	w.ofV = m.Space.Norm
	if s.Energy {
		w.ofV = m.Operators.Kinetic
	}
	for kind := range w.increments {
		w.increments[kind] = make([]lanes.Row, m.Modes())
	}
	w.pattern = make([]lanes.Row, m.Modes())
	fields := 2
	if s.Dual {
		w.inverse = fem.NewInverse(m.Space)
		w.shift = w.medium.Shift()
		fields++
	}
	w.fine = lanes.Field(nil)
	w.coarse = lanes.Field(nil)
	w.gap = lanes.Field(lanes.NewField(fields * m.Space.Nodes()))
	w.subtract = lanes.NewCall(lanes.MulAdd, w.gap, w.fine, lanes.Constant(-1), w.coarse)
	w.newLevels()
	return w, nil
}

func (w *worker) newStepper(plan *stepping.Plan) *stepping.Stepper {
	stepper := plan.NewStepper(w.batchOf[plan.System], &w.increments)
	stepper.Start()
	return stepper
}

// difference returns the fields of coarse less those of fine, until the next call.
// Without a coarse trajectory it returns those of fine.
func (w *worker) difference(fine, coarse *trajectory) []lanes.Row {
	if coarse == nil {
		return fine.measured()
	}
	w.fine.Rows = fine.measured()
	w.coarse.Rows = coarse.measured()
	w.subtract.Run(0, len(w.gap.Rows))
	return w.gap.Rows
}

// norms sums over the lanes. Of the potential it takes the quadratic term.
func (w *worker) norms(fields []lanes.Row) (norms Norms) {
	nodes := w.medium.Nodes()
	u := fields[:nodes]
	var rows [len(norms)]lanes.Row
	w.medium.SquaredNorm(&rows[U], u)
	w.medium.SquaredGradient(&rows[GradU], u)
	w.medium.Square(&rows[V], w.ofV, fields[nodes:2*nodes])
	if w.inverse != nil {
		w.medium.SquaredShifted(&rows[VDual], fields[2*nodes:], w.shift)
	}
	for i := range rows {
		norms[i] = floats.Sum(rows[i][:])
	}
	for i, coefficient := range w.potential[2] {
		norms[Potential] += w.medium.Weights[i] * coefficient * floats.Dot(u[i][:], u[i][:])
	}
	return norms
}

// normsOfMean takes fields that are the same in all lanes.
func (w *worker) normsOfMean(fields []lanes.Row) Norms {
	norms := w.norms(fields)
	floats.Scale(1.0/lanes.Width, norms[:])
	v := w.potential
	for i := range v[0] {
		norms[Potential] += w.medium.Weights[i] * (v[0][i] + v[1][i]*fields[i][0])
	}
	return norms
}
