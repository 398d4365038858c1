package swave

import (
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/engine/nodal"
)

// Space computes with the fields of a Path, to measure what the helpers do not. It serves one
// thread at a time.
//
// Like a math function given a wrong argument, a method given a field of the wrong length returns
// NaN. Err then names the cause.
type Space struct{ space *nodal.Space }

// NewSpace returns the finite element space of a problem, with its mesh, its coefficient a and the
// modes of its noise. It refuses what a helper would, and a problem with random variables.
func NewSpace(problem Problem) (*Space, error) {
	space, err := nodal.New(problem.spec())
	if err != nil {
		return nil, err
	}
	return &Space{space}, nil
}

// Err returns the first fault in a call of the space's methods, or nil.
func (s *Space) Err() error { return s.space.Fault }

// Inner returns (f, g) in L², which is fᵀMg with the mass matrix M.
func (s *Space) Inner(f, g []float64) float64 { return s.space.Inner(f, g) }

// InnerGrad returns (a∇f, ∇g), which is fᵀKg with the stiffness matrix K.
func (s *Space) InnerGrad(f, g []float64) float64 { return s.space.InnerGrad(f, g) }

// Norm returns ‖A^(m/2) f‖, the discrete norm of Hᵐ: ‖f‖, ‖∇f‖, ‖Δf‖ and so on. An m below 0 counts
// as 0.
func (s *Space) Norm(m int, f []float64) float64 { return s.space.Norm(m, f) }

// Sum returns a·f + b·g as a new field.
func (s *Space) Sum(a float64, f []float64, b float64, g []float64) []float64 {
	return s.space.Sum(a, f, b, g)
}

// Times returns the product of f and g at each node, as a new field.
func (s *Space) Times(f, g []float64) []float64 { return s.space.Times(f, g) }

// At returns a function's values at the nodes, in the state u, v at time t. A faulty formula gives
// NaN, and Err names the fault.
func (s *Space) At(f Function, u, v []float64, t float64) []float64 {
	return s.space.At(f.spec, u, v, t)
}

// Noise returns Σ eⱼ(x)·increments[j] at the nodes. It needs one increment for each mode, such as a
// row from DrawIncrements.
func (s *Space) Noise(increments []float64) []float64 { return s.space.Noise(increments) }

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
