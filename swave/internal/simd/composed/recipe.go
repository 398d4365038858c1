package composed

import (
	"cmp"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// value is an argument, a constant, or a name for the result of a step.
type value = *lanes.Operand

// recipe is a list of vector operations.
type recipe struct {
	calls []lanes.Call
	// result is the last call's, unless a guard names another.
	result value
	check  Guard
}

func number(x float64) value { return lanes.Constant(x) }

func (r *recipe) do(op lanes.Op, in ...value) value {
	r.result = new(lanes.Operand)
	r.calls = append(r.calls, lanes.NewCall(op, r.result, in...))
	return r.result
}

func (r *recipe) add(a, b value) value        { return r.do(lanes.Add, a, b) }
func (r *recipe) sub(a, b value) value        { return r.mulAdd(number(-1), b, a) }
func (r *recipe) mul(a, b value) value        { return r.do(lanes.Mul, a, b) }
func (r *recipe) div(a, b value) value        { return r.do(lanes.Div, a, b) }
func (r *recipe) mulAdd(a, b, c value) value  { return r.do(lanes.MulAdd, a, b, c) }
func (r *recipe) dot2(a, b, c, d value) value { return r.do(lanes.Dot2, a, b, c, d) }
func (r *recipe) less(a, b value) value       { return r.do(lanes.Less, a, b) }

// guard ends a recipe: the result holds where least ≤ |test| < ∞, and the scalar one elsewhere.
func (r *recipe) guard(result, test value, least float64) {
	r.result = result
	r.check = Guard{test, lanes.SizesFrom(least)}
}

// polynomial is Σ c[k]·zᵏ. Even and odd terms are summed apart, which halves the wait for each.
func (r *recipe) polynomial(z value, c []float64) value {
	square := r.mul(z, z)
	var sums [2]value
	for k := len(c) - 1; k >= 0; k-- {
		if sum := &sums[k%2]; *sum == nil {
			*sum = number(c[k])
		} else {
			*sum = r.mulAdd(*sum, square, number(c[k]))
		}
	}
	return r.mulAdd(sums[1], z, sums[0])
}

// series is 1 + z·Σ c[k]·zᵏ.
func (r *recipe) series(z value, c []float64) value {
	return r.mulAdd(r.polynomial(z, c), z, number(1))
}

// place sends the result to out, and lends each other one a tile until its last reader.
func (r *recipe) place(w *Workspace, out *lanes.Operand) {
	lastReader := map[value]int{}
	for i, call := range r.calls {
		for _, in := range call.In {
			lastReader[in] = i
		}
	}
	lastReader[r.result] = len(r.calls)
	lastReader[r.check.Test] = len(r.calls)
	place := map[value]*lanes.Operand{}
	busyUntil := map[*lanes.Operand]int{}
	for i := range r.calls {
		call := &r.calls[i]
		for j, in := range call.In {
			if tile, ok := place[in]; ok {
				call.In[j] = tile
			}
		}
		name := call.Out[0]
		if name == r.result {
			place[name] = out
		} else {
			place[name] = w.tile(func(tile *lanes.Operand) bool { return busyUntil[tile] <= i })
			busyUntil[place[name]] = lastReader[name] + 1
		}
		call.Out[0] = place[name]
	}
	r.check.Test = cmp.Or(place[r.check.Test], r.check.Test)
}

func (w *Workspace) tile(isFree func(*lanes.Operand) bool) *lanes.Operand {
	if i := slices.IndexFunc(w.tiles, isFree); i >= 0 {
		return w.tiles[i]
	}
	tile := lanes.Scratch(lanes.NewField(w.Rows))
	w.tiles = append(w.tiles, tile)
	return tile
}
