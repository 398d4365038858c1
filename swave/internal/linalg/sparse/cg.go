package sparse

import (
	"errors"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// tolerance is the relative residual at which a lane stops.
const tolerance = 1e-13

// CG is one worker's conjugate gradients, with the diagonal D as preconditioner and z = D⁻¹r:
//
//	α = rᵀz/pᵀAp,  x ← x + αp,  r ← r − αAp,  p ← z + βp,  β = the new rᵀz over the old.
//
// Each lane stops by itself, so its bits do not depend on its neighbours.
type CG struct {
	// InverseDiagonal is zero at the nodes that are no unknowns.
	InverseDiagonal []lanes.Row

	multiply func(dst, src []lanes.Row)
	// x is the solution, r the residual and p the direction.
	// z holds A p, and then the preconditioned residual.
	x, r, z, p *lanes.Operand
	// alpha is the length of a step, and beta the old direction's share in the new one.
	alpha, minusAlpha, beta *lanes.Operand
	// partialSum is a tile's part of rᵀz.
	partialSum lanes.Row

	precondition, move []lanes.Call
	redirect           lanes.Call
}

const CGFields = 4

// NewCG returns a solver for the matrix that multiply applies.
func NewCG(nodes int, multiply func(dst, src []lanes.Row)) *CG {
	field := func() *lanes.Operand { return lanes.Field(make([]lanes.Row, nodes)) }
	inverse := field()
	c := &CG{
		InverseDiagonal: inverse.Rows,
		multiply:        multiply,
		x:               lanes.Field(nil),
		r:               field(),
		z:               field(),
		p:               field(),
		alpha:           lanes.Uniform(lanes.Row{}),
		minusAlpha:      lanes.Uniform(lanes.Row{}),
		beta:            lanes.Uniform(lanes.Row{}),
	}
	precondition := lanes.NewCall(lanes.Mul, c.z, inverse, c.r)
	c.precondition = []lanes.Call{precondition}
	c.move = []lanes.Call{
		lanes.NewCall(lanes.MulAdd, c.x, c.alpha, c.p, c.x),
		lanes.NewCall(lanes.MulAdd, c.r, c.minusAlpha, c.z, c.r),
		precondition,
	}
	c.redirect = lanes.NewCall(lanes.MulAdd, c.p, c.beta, c.p, c.z)
	return c
}

// Solve replaces x by the solution. A lane that is not finite stays so.
func (c *CG) Solve(x []lanes.Row) error {
	c.x.Rows = x
	copy(c.r.Rows, x)
	initial := c.residualAfter(c.precondition)
	// A squared residual that would underflow on its way down is scaled up, which changes no digit.
	scaled := false
	for lane, square := range initial {
		isNonzero := func(z lanes.Row) bool { return z[lane] != 0 }
		if square < 1e-250 && slices.ContainsFunc(c.z.Rows, isNonzero) {
			scaleLane(c.r.Rows, lane, 0x1p400)
			defer scaleLane(x, lane, 0x1p-400)
			scaled = true
		}
	}
	if scaled {
		initial = c.residualAfter(c.precondition)
	}
	var goal lanes.Row
	for lane := range goal {
		goal[lane] = max(tolerance*tolerance*initial[lane], 1e-300)
	}
	clear(x)
	copy(c.p.Rows, c.z.Rows)
	current := initial
	for range 1000 + 10*len(x) {
		c.multiply(c.z.Rows, c.p.Rows)
		c.setAlpha(&current, &goal)
		previous := current
		current = c.residualAfter(c.move)
		if finished := c.setBeta(&current, &previous, &goal); finished {
			return nil
		}
		c.redirect.Run(0, len(x))
	}
	return errors.New("conjugate gradients did not converge; " +
		"use a smaller step, a mesh with better cells, or less contrast in a")
}

// setAlpha sets the length of the next step, which is zero in lanes that have reached their goal.
func (c *CG) setAlpha(residual, goal *lanes.Row) {
	alpha := &c.alpha.Rows[0]
	lanes.Dot(alpha, c.p.Rows, c.z.Rows)
	for lane, curvature := range alpha {
		alpha[lane] = 0
		finite := residual[lane] <= math.MaxFloat64
		if residual[lane] > goal[lane] || !finite {
			alpha[lane] = residual[lane] / curvature
		}
		c.minusAlpha.Rows[0][lane] = -alpha[lane]
	}
}

// setBeta prepares the next direction, and reports whether no lane needs one.
func (c *CG) setBeta(residual, previous, goal *lanes.Row) (finished bool) {
	beta := &c.beta.Rows[0]
	finished = true
	for lane := range beta {
		beta[lane] = 0
		if residual[lane] > goal[lane] {
			beta[lane] = residual[lane] / previous[lane]
			finished = false
		}
	}
	return finished
}

// residualAfter runs the calls tile by tile, and returns rᵀz.
func (c *CG) residualAfter(calls []lanes.Call) (sum lanes.Row) {
	const tile = 32
	for first := 0; first < len(c.r.Rows); first += tile {
		count := min(tile, len(c.r.Rows)-first)
		lanes.RunAll(calls, first, count)
		lanes.Dot(&c.partialSum, c.r.Tile(first, count), c.z.Tile(first, count))
		sum.AddScaled(1, &c.partialSum)
	}
	return sum
}

func scaleLane(field []lanes.Row, lane int, factor float64) {
	for i := range field {
		field[i][lane] *= factor
	}
}
