package swave

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/model"
)

// Space computes with the fields of a Path, to measure what the helpers do not. It serves one thread at a time.
//
// Like a math function given a wrong argument, a method given a field of the wrong length returns NaN; Err then names the cause.
type Space struct {
	batch *model.Batch
	err   error
}

// NewSpace returns the finite element space of a problem that has no random variables.
func NewSpace(problem Problem) (space *Space, err error) {
	err = fault.Guard(func() error {
		m, err := problem.model()
		if err != nil {
			return err
		}
		if m.IsRandom() {
			return errors.New("a Space needs one medium, and the problem has random variables; give them fixed values as Parameters")
		}
		space = &Space{batch: m.NewBatch(0)}
		return nil
	})
	return space, err
}

// Err returns the first fault in a call of the space's methods.
func (s *Space) Err() error { return s.err }

func (s *Space) field(values []float64) []float64 {
	nodes := s.batch.Medium.Nodes()
	if len(values) == nodes {
		return values
	}
	s.err = cmp.Or(s.err, fmt.Errorf("a field has %d values and the mesh %d nodes; take it from a path of the same problem", len(values), nodes))
	return slices.Repeat([]float64{math.NaN()}, nodes)
}

// Inner returns (f, g) in L².
func (s *Space) Inner(f, g []float64) float64 {
	return floats.Dot(s.field(f), s.batch.Medium.Multiply(s.batch.Medium.Mass, s.field(g)))
}

// InnerGrad returns (a∇f, ∇g).
func (s *Space) InnerGrad(f, g []float64) float64 {
	return floats.Dot(s.field(f), s.batch.Medium.Multiply(s.batch.Medium.Stiffness, s.field(g)))
}

// Norm returns ‖A^(m/2) f‖, the discrete norm of Hᵐ: ‖f‖, ‖∇f‖, ‖Δf‖ and so on. An m below 0 counts as 0.
func (s *Space) Norm(m int, f []float64) float64 {
	for f = s.field(f); m >= 2; m -= 2 {
		f = s.batch.Medium.Project(make([]float64, len(f)), f)
	}
	if m == 1 {
		return math.Sqrt(max(0, s.InnerGrad(f, f)))
	}
	return math.Sqrt(s.Inner(f, f))
}

// Sum returns a·f + b·g.
func (s *Space) Sum(a float64, f []float64, b float64, g []float64) []float64 {
	sum := floats.ScaleTo(make([]float64, len(s.field(f))), a, s.field(f))
	floats.AddScaled(sum, b, s.field(g))
	return sum
}

// Times returns the product of f and g at each node.
func (s *Space) Times(f, g []float64) []float64 {
	return floats.MulTo(make([]float64, len(s.field(f))), s.field(f), s.field(g))
}

// At returns a function's values at the nodes, in the state u, v at time t.
func (s *Space) At(f Function, u, v []float64, t float64) (values []float64) {
	s.err = cmp.Or(s.err, fault.Guard(func() error {
		node, err := s.batch.Model.Parse("the function", f.build, model.OfState)
		if err == nil {
			values = s.batch.Evaluate(node, 0, s.field(u), s.field(v), t)
		}
		return err
	}))
	return s.field(values)
}

// Noise returns Σ eⱼ(x)·increments[j].
func (s *Space) Noise(increments []float64) []float64 {
	m := s.batch.Model
	if len(increments) != m.ModeCount {
		s.err = cmp.Or(s.err, fmt.Errorf("there are %d increments for %d modes; give one for each", len(increments), m.ModeCount))
		return s.field(nil)
	}
	values := make([]float64, m.Space.Nodes())
	for node := range values {
		values[node] = floats.Dot(m.Modes[node*m.ModeCount:][:m.ModeCount], increments)
	}
	return values
}
