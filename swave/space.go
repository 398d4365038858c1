package swave

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Space computes with the fields of a Path, to measure what the helpers do not. It serves one
// thread at a time.
//
// Like a math function given a wrong argument, a method given a field of the wrong length returns
// NaN. Err then names the cause.
type Space struct {
	batch *system.Batch
	fault error
}

// NewSpace returns the finite element space of a problem, with its mesh, its coefficient a and the
// modes of its noise. It refuses what a helper would, and a problem with random variables.
func NewSpace(problem Problem) (space *Space, err error) {
	p := problem.spec()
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

// Err returns the first fault in a call of the space's methods, or nil.
func (s *Space) Err() error { return s.fault }

// checked returns a field of the right length as it is, and NaN for any other.
func (s *Space) checked(values []float64) []float64 {
	nodes := s.batch.Medium.Nodes()
	if len(values) == nodes {
		return values
	}
	s.fault = cmp.Or(s.fault, fmt.Errorf("a field has %d values and the mesh %d nodes; "+
		"take it from a path of the same problem", len(values), nodes))
	return slices.Repeat([]float64{math.NaN()}, nodes)
}

// Inner returns (f, g) in L², which is fᵀMg with the mass matrix M.
func (s *Space) Inner(f, g []float64) float64 {
	medium := s.batch.Medium
	return floats.Dot(s.checked(f), medium.Multiply(medium.Mass, s.checked(g)))
}

// InnerGrad returns (a∇f, ∇g), which is fᵀKg with the stiffness matrix K.
func (s *Space) InnerGrad(f, g []float64) float64 {
	medium := s.batch.Medium
	return floats.Dot(s.checked(f), medium.Multiply(medium.Stiffness, s.checked(g)))
}

// Norm returns ‖A^(m/2) f‖, the discrete norm of Hᵐ: ‖f‖, ‖∇f‖, ‖Δf‖ and so on. An m below 0 counts
// as 0.
func (s *Space) Norm(m int, f []float64) float64 {
	for f = s.checked(f); m >= 2; m -= 2 {
		medium := s.batch.Medium
		image := lanes.NewField(len(f))
		solver := medium.Plain.Factor(fem.Combination{})(medium)
		solver.Solve(image, lanes.Zeros(len(f)), lanes.Spread(f))
		f = lanes.Lane(image, 0)
	}
	if m == 1 {
		return math.Sqrt(max(0, s.InnerGrad(f, f)))
	}
	return math.Sqrt(s.Inner(f, f))
}

// Sum returns a·f + b·g as a new field.
func (s *Space) Sum(a float64, f []float64, b float64, g []float64) []float64 {
	sum := slices.Clone(s.checked(f))
	floats.Scale(a, sum)
	floats.AddScaled(sum, b, s.checked(g))
	return sum
}

// Times returns the product of f and g at each node, as a new field.
func (s *Space) Times(f, g []float64) []float64 {
	product := slices.Clone(s.checked(f))
	floats.Mul(product, s.checked(g))
	return product
}

// At returns a function's values at the nodes, in the state u, v at time t. A faulty formula gives
// NaN, and Err names the fault.
func (s *Space) At(f Function, u, v []float64, t float64) (values []float64) {
	err := fault.Guard(func() error {
		node, err := s.batch.System.Parse("the function", f.spec.Build, system.OfState)
		if err == nil {
			values = s.batch.Evaluate(node, 0, s.checked(u), s.checked(v), t)
		}
		return err
	})
	s.fault = cmp.Or(s.fault, err)
	return s.checked(values)
}

// Noise returns Σ eⱼ(x)·increments[j] at the nodes. It needs one increment for each mode, such as a
// row from DrawIncrements.
func (s *Space) Noise(increments []float64) []float64 {
	m := s.batch.System
	if len(increments) != m.Modes() {
		s.fault = cmp.Or(s.fault, fmt.Errorf("there are %d increments for %d modes; "+
			"give one for each", len(increments), m.Modes()))
		return s.checked(nil)
	}
	return m.NoiseField(increments)
}

// NoiseSample is one increment of a noise, with its spectrum along the orthonormal eigenfunctions φ
// of A, for a = 1 if a is random. It has all φ on an even interval with constant a, and on meshes
// of up to 1,100 nodes; elsewhere the lowest few dozen. A square that is lost in rounding is 0.
type NoiseSample struct {
	Geometry Geometry
	// DW is ΔW at the nodes.
	DW []float64
	// Each φ has its frequency ω, the variance E (W(1), φ)², and the square (ΔW, φ)²/k.
	Frequencies, Variances, Squares []float64
	// Unknowns counts all φ that the mesh has.
	Unknowns int
}

// SampleNoise returns the noise of RunScheme's first step. Of the settings it reads only Step, Seed
// and Sample. It refuses what RunScheme would, and a problem without noise.
func SampleNoise(problem Problem, settings Settings) (NoiseSample, error) {
	n, err := compute.SampleNoise(Study{Problem: problem, Settings: settings}.spec())
	return mirror.Of[NoiseSample](n), err
}
