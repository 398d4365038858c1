// Package composed builds the functions that package lanes lacks out of those that it has,
// so that they are vector code wherever lanes is, with the same bits.
//
// A lane outside the range of a method gets the function of package math. That choice rests on the
// lane's own arguments, so a sample's bits never depend on its neighbours.
package composed

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Function is a pointwise function of x, or of x and y.
type Function struct {
	arity int
	// method writes the steps, of which the last gives the result.
	method func(r *recipe, in []value)
	scalar func(x, y float64) float64
}

// The functions, each with the bound on its error.
var (
	Floor = unary(floor, math.Floor)        // exact
	Sinh  = unary(sinh, math.Sinh)          // 3 ulps
	Atan  = unary(atan, math.Atan)          // 3 ulps
	Asin  = unary(asin, math.Asin)          // 3 ulps
	Erf   = unary(erf, math.Erf)            // 3 ulps
	Atan2 = &Function{2, atan2, math.Atan2} // 3 ulps
	Pow   = &Function{2, pow, lanes.Power}  // 2 + 3·|y ln x| ulps; math.Pow itself for whole y
)

// These take, after their arguments, values that a derivative has at hand anyway.
var (
	// SinhFromExps is Sinh of x, given eˣ and e⁻ˣ.
	SinhFromExps = &Function{1, sinhFromExps, Sinh.scalar}
	// LoweredPow is Pow of x and y, given xʸ⁺¹.
	LoweredPow = &Function{2, loweredPow, Pow.scalar}
)

func unary(method func(*recipe, value), scalar func(float64) float64) *Function {
	ofX := func(x, _ float64) float64 { return scalar(x) }
	return &Function{1, func(r *recipe, in []value) { method(r, in[0]) }, ofX}
}

// Workspace holds the intermediate values of functions that never run at once.
type Workspace struct {
	// Rows is the size of the largest tile.
	Rows  int
	tiles []*lanes.Operand
}

// Bind returns a function that sets a tile of out to f of the inputs, which must differ from out.
// In a fused loop, body does the same wherever no lane needs the scalar function.
func (w *Workspace) Bind(
	f *Function, out *lanes.Operand, in ...*lanes.Operand,
) (run func(first, count int), body []lanes.Statement) {
	if lanes.Kernels() == "portable" {
		return func(first, count int) {
			for i := range count {
				values, ys := out.At(first, i), in[f.arity-1].At(first, i)
				for lane, x := range in[0].At(first, i) {
					values[lane] = f.scalar(x, ys[lane])
				}
			}
		}, nil
	}
	r := &recipe{}
	f.method(r, in)
	r.place(w, out)
	body = lanes.Statements(r.calls...)
	fallback := func(_, _ int) {}
	if r.check.Test != nil {
		scalar := func(point []float64) float64 { return f.scalar(point[0], point[len(point)-1]) }
		fallback = r.check.NewFallback(out, in[:f.arity], scalar, nil)
		body = append(body, r.check.Inside.Check(r.check.Test))
	}
	return func(first, count int) {
		lanes.RunAll(r.calls, first, count)
		fallback(first, count)
	}, body
}
