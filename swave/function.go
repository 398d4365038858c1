package swave

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Function is a formula or a Go function that acts pointwise. Expr, Func and FuncOfU make one.
// The zero value is the function 0.
type Function struct{ spec problem.Formula }

// Expr is a formula such as "2*sin(u)", in the variables that its place allows and the problem's
// Parameters. It is read when a helper runs, which then reports any fault with its position and a
// remedy. Formulas are vectorised, differentiated and cached, so prefer them to Go functions.
func Expr(text string) Function { return Function{problem.Text(text)} }

// Func is a Go function. Several threads call it at once, so it must not change shared variables.
// If it panics, the helper returns an error with the values at which it did. A study with a Go
// function is cached only with Settings.CacheKey, and cannot be written to a file or sharded.
func Func(f func(Point) float64) Function {
	if f == nil {
		return goFunction(problem.GoFunction{})
	}
	return goFunction(problem.GoFunction{OfTrack: ofTrack(f)})
}

// ofTrack stays a function of its own: Go inlines no calls in a closure whose maker was inlined.
//
//go:noinline
func ofTrack(f func(Point) float64) func(*problem.Call) {
	return func(call *problem.Call) {
		args := call.Args
		u, v, x, y, z, t := args[0], args[1], args[2], args[3], args[4], args[5]
		out := call.Out
		p := Point{call: call}
		for row := range call.Rows {
			call.Row = row
			p.U, p.V, p.T = *u.At(row), *v.At(row), *t.At(row)
			p.X, p.Y, p.Z = *x.At(row), *y.At(row), *z.At(row)
			if problem.Alive(p.U, p.V) {
				*out.At(row) = f(p)
			} else {
				*out.At(row) = math.NaN()
			}
		}
	}
}

// FuncOfU is Func for an F, σ or functional of u alone. As σ it is called once for each node and
// step, where Func may need two calls, and notes can tell which order to expect. A helper refuses
// it in a place that has no u, such as U0.
func FuncOfU(f func(u float64) float64) Function { return goFunction(problem.GoFunction{OfU: f}) }

// String returns the formula, or "<Go code>" for a Go function.
func (f Function) String() string { return f.spec.String() }

// Point is the argument of a Go function. Variables that do not apply in its place are zero.
type Point struct {
	U, V, X, Y, Z, T float64

	call *problem.Call
}

// Get returns what a formula in the function's place would mean by the name, such as a parameter or
// a random variable. An unknown name stops the run with an error.
func (p Point) Get(name string) float64 { return p.call.Get(name) }

func goFunction(f problem.GoFunction) Function {
	return Function{problem.Formula{Text: problem.GoCode, Go: &f}}
}
