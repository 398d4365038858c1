package moments

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// ErrOverflow says that the moments have left the range of a double.
var ErrOverflow = errors.New("the exact moments overflow; shorten T, or weaken F and sigma")

var errNotAffine = errors.New("exact moments need F and sigma as formulas that are affine in " +
	"u and v, a potential that is quadratic, and no random variables; sample this problem instead")

// propagator applies the steps of a plan to matrices.
type propagator struct {
	*stepping.Plan
	stepper    *stepping.Stepper
	increments brownian.Increments
	// degree is that of a step in the noise.
	degree int
	// isRate says that A is a rate of change, which takes the appended 1 to 0 and not to 1.
	isRate bool
	// rowOfOne is that of the appended 1, and size the padded number of rows.
	rowOfOne, size int
	spare          [2]*matrix
	// potential holds the coefficients of 1, u and u² in V at each node, if there is one.
	potential [3][]float64
	dual      dualProduct
}

// potentialOf returns the coefficients of 1, u and u² in V at each node, if there is one.
func potentialOf(m *system.System) (potential [3][]float64, err error) {
	if m.Potential == nil {
		return potential, nil
	}
	potential, isQuadratic := m.PotentialCoefficients()
	if !isQuadratic {
		return potential, errNotAffine
	}
	if !magnitude.IsFinite(floats.Sum(slices.Concat(potential[:]...))) {
		return potential, errors.New("the potential is not finite at some node; " +
			"keep its formula inside its domain, on the boundary too")
	}
	return potential, nil
}

func newPropagator(plan *stepping.Plan) (*propagator, error) {
	m := plan.System
	inState, inNoise := plan.Degrees()
	switch {
	case inState > 1 || m.IsRandom():
		return nil, errNotAffine
	case inNoise > 3 || plan.Uses[brownian.SubMesh]:
		return nil, errors.New("exact moments need a scheme that is at most cubic " +
			"in ΔW and W̃, and does not use Ŵ; sample this one instead")
	case inNoise == 3 && m.Modes() > maxCubicModes:
		return nil, fmt.Errorf("exact moments of a scheme that is cubic in the noise take up to "+
			"%d modes, and the noise has %d; use fewer, or sample it", maxCubicModes, m.Modes())
	}
	if err := CheckNodes(float64(m.Space.Nodes())); err != nil {
		return nil, err
	}
	potential, err := potentialOf(m)
	if err != nil {
		return nil, err
	}
	plan.Factor()
	// Subtracting a step's constant part afterwards would cancel the digits of small moments.
	plan = plan.Homogeneous()
	s := &propagator{Plan: plan, degree: inNoise, potential: potential}
	for kind := range s.increments {
		s.increments[kind] = make([]lanes.Row, m.Modes())
	}
	batch := m.NewBatch(0)
	if err := batch.Select(0, 1); err != nil {
		return nil, err
	}
	s.stepper = plan.NewStepper(batch, &s.increments)
	s.rowOfOne = (len(s.stepper.State()) - 1) * m.Space.Nodes()
	s.size = (s.rowOfOne/lanes.Width + 1) * lanes.Width
	s.spare = [2]*matrix{newMatrix(s.size, s.size), newMatrix(s.size, s.size)}
	return s, nil
}

// initial returns X₀.
func (s *propagator) initial() []float64 {
	s.stepper.Start()
	x := make([]float64, s.size)
	copy(x, append(lanes.Lane(s.stepper.U(), 0), lanes.Lane(s.stepper.V(), 0)...))
	x[s.rowOfOne] = 1
	return x
}

// norms reads the moments c of one state.
func (s *propagator) norms(c *matrix, ofV []float64) Norms {
	space := s.System.Space
	norms := c.norms(space, ofV, s.dual)
	v := s.potential
	for i := range v[0] {
		mean := v[0][i] + v[1][i]**c.at(i, s.rowOfOne) + v[2][i]**c.at(i, i)
		norms[Potential] += space.Weights[i] * mean
	}
	return norms
}

// countNormals counts those of a step: ξ for each mode, then η for each if a propagator reads W̃.
func countNormals(propagators ...*propagator) (count int) {
	for _, s := range propagators {
		if s.Uses[brownian.Weighted] {
			return 2 * s.System.Modes()
		}
		if s.Uses[brownian.Plain] {
			count = s.System.Modes()
		}
	}
	return count
}

// incrementsOf turns normals into ΔW for each mode, followed by W̃ for each if there are normals
// for it.
func (s *propagator) incrementsOf(normals []float64) []float64 {
	k := s.Time(1)
	modes := s.System.Modes()
	increments := make([]float64, len(normals))
	for j, x := range normals {
		if j < modes {
			increments[j] = math.Sqrt(k) * x
		} else {
			increments[j] = k * math.Sqrt(k) * (normals[j-modes]/2 + x/math.Sqrt(12))
		}
	}
	return increments
}

// step picks one matrix A of a propagator.
type step struct {
	// n counts the steps before it.
	n int
	// increments are ordered as by incrementsOf. Those that are missing are zero.
	increments []float64
}

// apply adds weight·A·src to dst.
func (s *propagator) apply(dst *matrix, weight float64, a step, src *matrix) {
	modes := s.System.Modes()
	clear(s.increments[brownian.Plain])
	clear(s.increments[brownian.Weighted])
	for j, x := range a.increments {
		s.increments[j/modes][j%modes] = lanes.Splat(x)
	}
	nodes := s.System.Space.Nodes()
	state := s.stepper.State()
	fields := state[:len(state)-1]
	one := state[len(state)-1]
	weightOfOne := weight
	if s.isRate {
		weightOfOne = 0
	}
	for b := range src.columns / lanes.Width {
		from := src.block(b)
		for slot, field := range fields {
			copy(field.Rows, from[slot*nodes:])
		}
		for node := range one.Rows {
			one.Rows[node] = from[s.rowOfOne]
		}
		s.stepper.Step = a.n
		s.stepper.Advance()
		to := dst.block(b)
		for slot, field := range fields {
			lanes.AddScaled(to[slot*nodes:][:nodes], weight, field.Rows)
		}
		to[s.rowOfOne].AddScaled(weightOfOne, &from[s.rowOfOne])
	}
}

// applyOnBothSides adds weight·A·c·Aᵀ to dst, for a symmetric c.
func (s *propagator) applyOnBothSides(dst *matrix, weight float64, a step, c *matrix) {
	clear(s.spare[0].data)
	s.apply(s.spare[0], 1, a, c)
	s.apply(dst, weight, a, s.spare[0].transposeTo(s.spare[1]))
}
