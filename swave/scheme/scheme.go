// Package scheme holds the time discretisations of package swave, and what is needed to write
// another. Package swave has an alias for each name here, so a notebook need not import this one.
//
// A scheme is a type with two methods. Advance writes one step much as a paper would, with the
// operations of [Step] and [Field]. [Euler] is the shortest example. The formulas in this package
// use the mass matrix M, the stiffness matrix K, the damping matrix B, the load L f of a function
// f, and the step k. A term with σ stands for its sum over the problem's noises.
package scheme

import "github.com/stochwave/stochwave/swave/internal/engine/stepping"

// Scheme is a time discretisation. Any type with these two methods works in all helpers.
type Scheme interface {
	// Info names the scheme and declares its orders.
	Info() SchemeInfo
	// Advance describes one step. It is called a few times before a run and never during it:
	// the operations of Step record a formula, which is then compiled.
	Advance(s *Step)
}

// SchemeInfo is what a scheme says of itself. Tables and figures show its Name, and notes compare
// the measured orders with its Order.
type SchemeInfo struct {
	Name  string
	Order Orders
}

// Orders are the strong orders of u as the step goes to 0, for each class of smooth problem.
// An order of 0 declares none.
type Orders struct {
	Additive float64 // σ free of u and v, and F free of v
	SigmaOfU float64 // σ(u) and F(u)
	FOfV     float64 // σ(u), and F depends on v
	SigmaOfV float64 // σ depends on v
}

// firstOrder is what ΔW alone gives.
var firstOrder = Orders{Additive: 1, SigmaOfU: 1, FOfV: 1, SigmaOfV: 0.5}

func init() {
	stepping.Adapt = func(scheme any) stepping.Scheme {
		return func(trace *stepping.Trace) { scheme.(Scheme).Advance(newStep(trace)) }
	}
}
