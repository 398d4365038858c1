package sparse

import (
	"errors"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// tolerance is the relative residual at which a lane stops.
const tolerance = 1e-13

// CG is one worker's conjugate gradients with the diagonal as preconditioner.
// Each lane stops by itself, so its bits do not depend on its neighbours.
type CG struct {
	// InverseDiagonal is zero at the nodes that are no unknowns.
	InverseDiagonal []lanes.Row

	multiply                     func(dst, src []lanes.Row)
	x, r, z, p, step, back, turn *lanes.Operand
	precondition, move, redirect []lanes.Call
}

// CGFields counts the fields that a CG allocates.
const CGFields = 4

// NewCG returns a solver for the matrix that multiply applies.
func NewCG(nodes int, multiply func(dst, src []lanes.Row)) *CG {
	field := func() *lanes.Operand { return lanes.Field(make([]lanes.Row, nodes)) }
	scalar := func() *lanes.Operand { return lanes.Uniform(lanes.Row{}) }
	call := func(op lanes.Op, out *lanes.Operand, in ...*lanes.Operand) lanes.Call {
		c := lanes.Call{Op: op, Out: [2]*lanes.Operand{out}}
		copy(c.In[:], in)
		return c
	}
	inverse := field()
	c := &CG{InverseDiagonal: inverse.Rows, multiply: multiply, x: lanes.Field(nil), r: field(), z: field(), p: field(), step: scalar(), back: scalar(), turn: scalar()}
	// z holds A p, and then the preconditioned residual.
	c.precondition = []lanes.Call{call(lanes.Mul, c.z, inverse, c.r)}
	c.move = []lanes.Call{call(lanes.MulAdd, c.x, c.step, c.p, c.x), call(lanes.MulAdd, c.r, c.back, c.z, c.r), c.precondition[0]}
	c.redirect = []lanes.Call{call(lanes.MulAdd, c.p, c.turn, c.p, c.z)}
	return c
}

// residual runs the calls tile by tile, and returns rᵀz.
func (c *CG) residual(calls []lanes.Call) (sum lanes.Row) {
	const tile = 32
	for first := 0; first < len(c.r.Rows); first += tile {
		count := min(tile, len(c.r.Rows)-first)
		for i := range calls {
			calls[i].Run(first, count)
		}
		lanes.Dot(&c.turn.Rows[0], c.r.Tile(first, count), c.z.Tile(first, count))
		sum.AddScaled(1, &c.turn.Rows[0])
	}
	return sum
}

// levelling returns a power of two for each lane whose squared residual would underflow on its way
// down, and 1 for the others. Scaling by it changes no digit.
func (c *CG) levelling(initial *lanes.Row) (factors []lanes.Row, extreme bool) {
	row := lanes.Splat(1)
	for lane, square := range initial {
		if square < 1e-250 && slices.ContainsFunc(c.z.Rows, func(z lanes.Row) bool { return z[lane] != 0 }) {
			row[lane], extreme = 0x1p400, true
		}
	}
	if !extreme {
		return nil, false
	}
	return []lanes.Row{row}, true
}

// Solve replaces x by the solution. A lane that is not finite stays so.
func (c *CG) Solve(x []lanes.Row) error {
	c.x.Rows = x
	copy(c.r.Rows, x)
	initial := c.residual(c.precondition)
	if factors, extreme := c.levelling(&initial); extreme {
		lanes.Apply(lanes.Mul, c.r.Rows, c.r.Rows, factors)
		initial = c.residual(c.precondition)
		defer lanes.Apply(lanes.Div, x, x, factors)
	}
	clear(x)
	copy(c.p.Rows, c.z.Rows)
	step, back, turn, current := &c.step.Rows[0], &c.back.Rows[0], &c.turn.Rows[0], initial
	goesOn := func(lane int) bool { return current[lane] > max(tolerance*tolerance*initial[lane], 1e-300) }
	for range 1000 + 10*len(x) {
		c.multiply(c.z.Rows, c.p.Rows)
		lanes.Dot(step, c.p.Rows, c.z.Rows)
		for lane, curvature := range step {
			if step[lane] = 0; goesOn(lane) || !(current[lane] <= math.MaxFloat64) {
				step[lane] = current[lane] / curvature
			}
			back[lane] = -step[lane]
		}
		previous, finished := current, true
		current = c.residual(c.move)
		for lane := range turn {
			if turn[lane] = 0; goesOn(lane) {
				turn[lane], finished = current[lane]/previous[lane], false
			}
		}
		if finished {
			return nil
		}
		c.redirect[0].Run(0, len(x))
	}
	return errors.New("conjugate gradients did not converge; use a smaller step, a mesh with better cells, or less contrast in a")
}
