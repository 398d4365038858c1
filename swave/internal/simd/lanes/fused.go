package lanes

import (
	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// Statement is one step of a fused loop: a Call, a weighted sum into its first output, or a check
// of its first input.
type Statement struct {
	Call
	// Matrix has the weights of a sum: a row for each node, or one for all. Its columns weigh the
	// Vectors, as in Combine, or else the Neighbours.
	Matrix     []float64
	Vectors    *[]Row
	Neighbours []Neighbour
	// Inside is the range of a check.
	Inside *Range
}

// Neighbour is the row of a field at a fixed distance from each node.
// The fused loop must not write to that field.
type Neighbour struct {
	Field    *Operand
	Distance int
}

func Statements(calls ...Call) []Statement {
	return lists.Map(calls, func(call Call) Statement { return Statement{Call: call} })
}

// Check returns the statement that holds where all lanes of the operand are in the range.
func (r *Range) Check(o *Operand) Statement {
	return Statement{Call: Call{In: [5]*Operand{o}}, Inside: r}
}

// Loop computes the rows from first on, and returns end. It stops early, and returns the row, where
// a check fails or a Call meets an exceptional input. That row is then unchanged.
type Loop func(first, end int) int

// CanFuse reports whether this processor has fused loops at all.
func CanFuse() bool { return active.fuse != nil }

// Fuse returns one loop that does the work of the statements to the same bits. It writes only to
// fields, and keeps in registers what they would hand on in scratch operands.
// It returns nil if there are too many statements, or if this system cannot run such a loop.
func Fuse(statements []Statement) Loop {
	if !CanFuse() {
		return nil
	}
	return active.fuse(statements)
}

// worthFusing is about the number of rows after which a fused loop has repaid its compiling.
const worthFusing = 20_000

// LazyLoop is a fused loop that is compiled only once it has enough to do.
type LazyLoop struct {
	// Body may be nil, for work that cannot be fused.
	Body []Statement
	rows int
	loop Loop
}

// For counts rows that are about to be computed, and returns the loop for them, or nil.
func (c *LazyLoop) For(rows int) Loop {
	if c.Body != nil {
		if c.rows += rows; c.rows >= worthFusing {
			c.loop, c.Body = Fuse(c.Body), nil
		}
	}
	return c.loop
}

// Compile does not wait for the rows.
func (c *LazyLoop) Compile() Loop { return c.For(worthFusing) }
