package moments

import (
	"errors"
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Limits on exact moments.
const (
	MaxNodes = 600
	MaxModes = 32
)

// ErrOverflow says that the moments have left the range of a double.
var ErrOverflow = errors.New("the exact moments overflow; shorten T, or weaken F and sigma")

// system applies the steps of a plan to matrices.
type system struct {
	*stepping.Plan
	stepper    *stepping.Stepper
	increments noise.Increments
	// degree is that of a step in the noise.
	degree int
	// one is the row of the appended 1, and size the padded number of rows.
	one, size int
	spare     [2]*matrix
}

// CheckSize refuses a problem that is too large for exact moments.
func CheckSize(nodes float64, modes int) error {
	if nodes <= MaxNodes && modes <= MaxModes {
		return nil
	}
	return fmt.Errorf("exact moments take up to %d nodes and %d modes, and the problem has %.0f and %d; use fewer, or sample it",
		MaxNodes, MaxModes, nodes, modes)
}

func newSystem(plan *stepping.Plan) (*system, error) {
	m := plan.Model
	inState, inNoise := plan.Degrees()
	switch {
	case inState > 1 || m.IsRandom():
		return nil, errors.New("exact moments need F and sigma as formulas that are affine in u and v, and no random variables; sample this problem instead")
	case inNoise > 2 || plan.Uses[noise.SubMesh]:
		return nil, errors.New("exact moments need a scheme that is at most quadratic in ΔW and W̃, and does not use Ŵ; sample this one instead")
	}
	if err := CheckSize(float64(m.Space.Nodes()), m.ModeCount); err != nil {
		return nil, err
	}
	plan.Factor()
	// Subtracting a step's constant part afterwards would cancel the digits of small moments.
	plan = plan.Homogeneous()
	s, batch := &system{Plan: plan, degree: inNoise}, m.NewBatch(0)
	for kind := range s.increments {
		s.increments[kind] = make([]lanes.Row, m.ModeCount)
	}
	err := batch.Select(0, 1)
	s.stepper = plan.NewStepper(batch, &s.increments)
	s.one = (len(s.stepper.State()) - 1) * m.Space.Nodes()
	s.size = (s.one/lanes.Width + 1) * lanes.Width
	s.spare = [2]*matrix{newMatrix(s.size, s.size), newMatrix(s.size, s.size)}
	return s, err
}

// initial returns X₀.
func (s *system) initial() []float64 {
	s.stepper.Start()
	x := make([]float64, s.size)
	copy(x, append(lanes.Lane(s.stepper.U(), 0), lanes.Lane(s.stepper.V(), 0)...))
	x[s.one] = 1
	return x
}

func outer(x, y []float64) *matrix {
	m := newMatrix(len(x), len(y))
	for i := range x {
		for j := range y {
			*m.at(i, j) = x[i] * y[j]
		}
	}
	return m
}

// countNormals counts those of a step: ξ for each mode, then η for each if a system reads W̃.
func countNormals(systems ...*system) (count int) {
	for _, s := range systems {
		if s.Uses[noise.Weighted] {
			return 2 * s.Model.ModeCount
		}
		if s.Uses[noise.Plain] {
			count = s.Model.ModeCount
		}
	}
	return count
}

// incrementsOf turns normals into ΔW for each mode, followed by W̃ for each if there are normals for it.
func (s *system) incrementsOf(normals []float64) []float64 {
	k, modes, increments := s.Time(1), s.Model.ModeCount, make([]float64, len(normals))
	for j, x := range normals {
		if increments[j] = math.Sqrt(k) * x; j >= modes {
			increments[j] = k * math.Sqrt(k) * (normals[j-modes]/2 + x/math.Sqrt(12))
		}
	}
	return increments
}

// apply adds weight·A·src to dst, where A is step n with these increments. The row of the 1 is multiplied by keep.
func (s *system) apply(dst *matrix, weight float64, src *matrix, n int, increments []float64, keep float64) {
	modes, nodes := s.Model.ModeCount, s.Model.Space.Nodes()
	clear(s.increments[noise.Plain])
	clear(s.increments[noise.Weighted])
	for j, x := range increments {
		s.increments[j/modes][j%modes] = lanes.Splat(x)
	}
	state := s.stepper.State()
	fields, one := state[:len(state)-1], state[len(state)-1]
	for b := range src.columns / lanes.Width {
		from, to := src.block(b), dst.block(b)
		for slot, field := range fields {
			copy(field.Rows, from[slot*nodes:])
		}
		for node := range one.Rows {
			one.Rows[node] = from[s.one]
		}
		s.stepper.Step = n
		s.stepper.Advance()
		for slot, field := range fields {
			lanes.AddScaled(to[slot*nodes:][:nodes], weight, field.Rows)
		}
		to[s.one].AddScaled(weight*keep, &from[s.one])
	}
}

// sandwich adds weight·A·c·Aᵀ to dst, for a symmetric c.
func (s *system) sandwich(dst *matrix, weight float64, c *matrix, n int, increments []float64, keep float64) {
	clear(s.spare[0].data)
	s.apply(s.spare[0], 1, c, n, increments, keep)
	s.apply(dst, weight, s.spare[0].transposeTo(s.spare[1]), n, increments, keep)
}
