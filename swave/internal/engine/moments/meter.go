package moments

import (
	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// meter is one worker's means to make tracks, and to measure them on the reference's mesh.
type meter struct {
	medium  *fem.Medium
	ofV     *fem.Form
	batches map[*system.System]*system.Batch
	// increments are zero but during a kick.
	increments brownian.Increments
	// inverse is nil unless the norm of H⁻¹ is wanted.
	inverse   *fem.Inverse
	shift     float64
	potential [3][]float64

	fine, coarse, gap *lanes.Operand
	subtract          lanes.Call
}

func (s *Impulses) newMeter() (*meter, error) {
	g := &meter{batches: map[*system.System]*system.Batch{}, potential: s.potential}
	for _, run := range s.runs {
		if g.batches[run.System] != nil {
			continue
		}
		g.batches[run.System] = run.System.NewBatch(0)
		if err := g.batches[run.System].Select(0, 1); err != nil {
			return nil, err
		}
	}
	m := s.runs[0].System
	g.medium = g.batches[m].Medium
	g.ofV = m.Space.Norm
	if s.Energy {
		g.ofV = m.Operators.Kinetic
	}
	for kind := range g.increments {
		g.increments[kind] = make([]lanes.Row, m.Modes())
	}
	fields := 2
	if s.Dual {
		g.inverse = fem.NewInverse(m.Space)
		g.shift = g.medium.Shift()
		fields++
	}
	g.fine = lanes.Field(nil)
	g.coarse = lanes.Field(nil)
	g.gap = lanes.Field(lanes.NewField(fields * m.Space.Nodes()))
	g.subtract = lanes.NewCall(lanes.MulAdd, g.gap,
		g.fine, lanes.Uniform(lanes.Splat(-1)), g.coarse)
	return g, nil
}

func (g *meter) newStepper(plan *stepping.Plan) *stepping.Stepper {
	stepper := plan.NewStepper(g.batches[plan.System], &g.increments)
	stepper.Start()
	return stepper
}

// difference returns the fields of coarse less those of fine, until the next call.
// Without a coarse track it returns those of fine.
func (g *meter) difference(fine, coarse *track) []lanes.Row {
	if coarse == nil {
		return fine.measured()
	}
	g.fine.Rows = fine.measured()
	g.coarse.Rows = coarse.measured()
	g.subtract.Run(0, len(g.gap.Rows))
	return g.gap.Rows
}

// norms sums over the lanes. Of the potential it takes the quadratic term.
func (g *meter) norms(fields []lanes.Row) (norms Norms) {
	nodes := g.medium.Nodes()
	u := fields[:nodes]
	var rows [len(norms)]lanes.Row
	g.medium.SquaredNorm(&rows[U], u)
	g.medium.SquaredGradient(&rows[GradU], u)
	g.medium.Square(&rows[V], g.ofV, fields[nodes:2*nodes])
	if g.inverse != nil {
		g.medium.SquaredShifted(&rows[VDual], fields[2*nodes:], g.shift)
	}
	for i := range rows {
		norms[i] = floats.Sum(rows[i][:])
	}
	for i, coefficient := range g.potential[2] {
		norms[Potential] += g.medium.Weights[i] * coefficient * floats.Dot(u[i][:], u[i][:])
	}
	return norms
}

// normsOfMean takes fields that are the same in all lanes.
func (g *meter) normsOfMean(fields []lanes.Row) Norms {
	norms := g.norms(fields)
	floats.Scale(1.0/lanes.Width, norms[:])
	v := g.potential
	for i := range v[0] {
		norms[Potential] += g.medium.Weights[i] * (v[0][i] + v[1][i]*fields[i][0])
	}
	return norms
}
