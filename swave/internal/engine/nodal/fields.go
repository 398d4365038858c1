// Package nodal computes with single fields at the nodes, for measurements that users make.
package nodal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Space has the methods of swave.Space, which documents them.
type Space struct {
	// Fault is the first that a method met.
	Fault error
	batch *system.Batch
}

// New returns the space of a problem that has no random variables.
func New(p problem.Problem) (space *Space, err error) {
	err = fault.Guard(func() error {
		if err := p.Check(); err != nil {
			return err
		}
		grid, err := p.BuildMesh()
		if err != nil {
			return err
		}
		m, err := p.Discretise(context.Background(), grid)
		if err != nil {
			return err
		}
		if m.IsRandom() {
			return errors.New("a Space needs one medium, and the problem has random variables; " +
				"give them fixed values as Parameters")
		}
		space = &Space{batch: m.NewBatch(0)}
		return nil
	})
	return space, err
}

// checked returns a field of the right length as it is, and NaN for any other.
func (s *Space) checked(values []float64) []float64 {
	nodes := s.batch.Medium.Nodes()
	if len(values) == nodes {
		return values
	}
	s.Fault = cmp.Or(s.Fault, fmt.Errorf("a field has %d values and the mesh %d nodes; "+
		"take it from a path of the same problem", len(values), nodes))
	return slices.Repeat([]float64{math.NaN()}, nodes)
}

// Inner returns fᵀMg.
func (s *Space) Inner(f, g []float64) float64 {
	medium := s.batch.Medium
	return floats.Dot(s.checked(f), medium.Multiply(medium.Mass, s.checked(g)))
}

// InnerGrad returns fᵀKg.
func (s *Space) InnerGrad(f, g []float64) float64 {
	medium := s.batch.Medium
	return floats.Dot(s.checked(f), medium.Multiply(medium.Stiffness, s.checked(g)))
}

// Norm returns ‖A^(m/2) f‖.
func (s *Space) Norm(m int, f []float64) float64 {
	for f = s.checked(f); m >= 2; m -= 2 {
		medium := s.batch.Medium
		image := lanes.NewField(len(f))
		medium.Plain.Factor(fem.Combination{})(medium).Solve(image, lanes.Zeros(len(f)), lanes.Spread(f))
		f = lanes.Lane(image, 0)
	}
	if m == 1 {
		return math.Sqrt(max(0, s.InnerGrad(f, f)))
	}
	return math.Sqrt(s.Inner(f, f))
}

// Sum returns a·f + b·g.
func (s *Space) Sum(a float64, f []float64, b float64, g []float64) []float64 {
	sum := slices.Clone(s.checked(f))
	floats.Scale(a, sum)
	floats.AddScaled(sum, b, s.checked(g))
	return sum
}

// Times returns the product of f and g at each node.
func (s *Space) Times(f, g []float64) []float64 {
	product := slices.Clone(s.checked(f))
	floats.Mul(product, s.checked(g))
	return product
}

// At returns a formula's values at the nodes, in the state u, v at time t.
func (s *Space) At(f problem.Formula, u, v []float64, t float64) (values []float64) {
	err := fault.Guard(func() error {
		node, err := s.batch.System.Parse("the function", f.Build, system.OfState)
		if err == nil {
			values = s.batch.Evaluate(node, 0, s.checked(u), s.checked(v), t)
		}
		return err
	})
	s.Fault = cmp.Or(s.Fault, err)
	return s.checked(values)
}

// Noise returns Σ eⱼ(x)·increments[j].
func (s *Space) Noise(increments []float64) []float64 {
	m := s.batch.System
	if len(increments) != m.Modes() {
		s.Fault = cmp.Or(s.Fault, fmt.Errorf("there are %d increments for %d modes; "+
			"give one for each", len(increments), m.Modes()))
		return s.checked(nil)
	}
	return m.NoiseField(increments)
}
