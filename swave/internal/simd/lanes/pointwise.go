package lanes

import "math"

// Op is a pointwise operation on inputs a, b, c, d, e.
type Op int

// The pointwise operations.
// All of them pass a NaN on, except FiniteOrZero and the branch that Select drops.
const (
	Add          Op = iota // a + b
	Mul                    // a·b
	Div                    // a / b
	MulAdd                 // a·b + c
	Dot2                   // a·b + c·d
	Dot2Add                // a·b + c·d + e
	ScaledSum              // a·(b + c)
	Sqrt                   // √a
	Abs                    // |a|
	Min                    // the smaller of a and b
	Max                    // the larger of a and b
	Less                   // 1 if a < b, else 0
	Select                 // b if a ≠ 0, else c
	FiniteOrZero           // a if finite, else 0; Run reports whether it replaced any value
	Sin                    // sin a
	Cos                    // cos a
	SinCos                 // sin a and cos a, to two outputs
	Exp                    // eᵃ
	Log                    // ln a
	Tanh                   // tanh a
	opCount
)

// IsArithmetic reports whether the operation only adds, multiplies or divides.
func (op Op) IsArithmetic() bool { return op >= Add && op <= ScaledSum }

// Operand tells a Call where its values are.
// Rows may be swapped between runs.
type Operand struct {
	Rows []Row
	// Byte steps for the start of a tile and for each row in it; the assembly reads them.
	tileStep, rowStep int
	constant          bool
}

// Field is an operand with a row for every node.
func Field(rows []Row) *Operand { return &Operand{rows, RowBytes, RowBytes, false} }

// Scratch is an operand that holds only the current tile.
func Scratch(rows []Row) *Operand { return &Operand{rows, 0, RowBytes, false} }

// Uniform is an operand with one row for all nodes.
func Uniform(row Row) *Operand { return &Operand{Rows: []Row{row}} }

// Constant is an operand that is x in all lanes, for good.
func Constant(x float64) *Operand {
	return &Operand{Rows: []Row{Splat(x)}, constant: !math.IsNaN(x)}
}

// At returns row i of the tile that starts at node first.
func (o *Operand) At(first, i int) *Row {
	return &o.Rows[(first*o.tileStep+i*o.rowStep)/RowBytes]
}

// Tile returns the rows of a tile; the operand must not be uniform.
func (o *Operand) Tile(first, count int) []Row { return o.Rows[first*o.tileStep/RowBytes:][:count] }

// CopyTo fills a field with the values of a field or a uniform operand.
func (o *Operand) CopyTo(field []Row) {
	if o.rowStep != 0 {
		copy(field, o.Rows)
		return
	}
	for i := range field {
		field[i] = o.Rows[0]
	}
}

// Call is an Op bound to its operands. Sin, Cos, SinCos and Log must not write over their input.
type Call struct {
	Out [2]*Operand
	In  [5]*Operand
	Op  Op
}

func NewCall(op Op, out *Operand, in ...*Operand) Call {
	call := Call{Op: op, Out: [2]*Operand{out}}
	copy(call.In[:], in)
	return call
}

// A pointwiseKernel reports whether it met an exceptional input.
type pointwiseKernel func(c *Call, first, count int) bool

// Run applies the call to count > 0 nodes from first on, which every operand must hold.
func (c *Call) Run(first, count int) (reported bool) {
	if !active.pointwise[c.Op](c, first, count) {
		return false
	}
	if c.Op == FiniteOrZero {
		return true
	}
	c.repair(first, count)
	return false
}

// RunAll runs the calls in turn.
func RunAll(calls []Call, first, count int) {
	for i := range calls {
		calls[i].Run(first, count)
	}
}

// repair recomputes the values that lie outside the range of the vector algorithms, and only those.
func (c *Call) repair(first, count int) {
	inside := ordinaryInputs[c.Op]
	for i := range inside.RowsOutside(c.In[0], first, count) {
		out := c.Out[0].At(first, i)
		for lane, x := range c.In[0].At(first, i) {
			switch {
			case inside.Has(x):
			case c.Op == Log && x == 0:
				out[lane] = math.Inf(-1) // frequent, as in max(u, 0)^1.3
			case c.Op == Log:
				out[lane] = Logarithm(x)
			case math.IsNaN(x):
			case c.Op == Sin:
				out[lane], _ = sineCosine(x)
			case c.Op == Cos:
				_, out[lane] = sineCosine(x)
			default:
				out[lane], c.Out[1].At(first, i)[lane] = sineCosine(x)
			}
		}
	}
}
