package lanes

// Link is one step of a chain: a Call, a weighted sum into its first output, or a check of its
// first input.
type Link struct {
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
// The chain must not write to that field.
type Neighbour struct {
	Field    *Operand
	Distance int
}

// LinksOf returns a link for each call.
func LinksOf(calls ...Call) (links []Link) {
	for _, call := range calls {
		links = append(links, Link{Call: call})
	}
	return links
}

// Check returns the link that holds where all lanes of the operand are in the range.
func (r *Range) Check(o *Operand) Link {
	return Link{Call: Call{In: [5]*Operand{o}}, Inside: r}
}

// Loop computes the rows from first on, and returns end. It stops early, and returns the row, where
// a check fails or a Call meets an exceptional input. That row is then unchanged.
type Loop func(first, end int) int

// CanChain reports whether this processor has chains at all.
func CanChain() bool { return active.chain != nil }

// Chain returns one loop that does the work of the links to the same bits. It writes only to
// fields, and keeps in registers what they would hand on in scratch operands.
// It returns nil if there are too many links, or if this system cannot run such a loop.
func Chain(links []Link) Loop {
	if !CanChain() {
		return nil
	}
	return active.chain(links)
}

// worthAChain is about the number of rows after which a chain has repaid its compiling.
const worthAChain = 20_000

// LazyChain is a chain that is compiled only once it has enough to do.
type LazyChain struct {
	// Links may be nil, for work that cannot be chained.
	Links []Link
	rows  int
	loop  Loop
}

// For counts rows that are about to be computed, and returns the loop for them, or nil.
func (c *LazyChain) For(rows int) Loop {
	if c.Links != nil {
		if c.rows += rows; c.rows >= worthAChain {
			c.loop, c.Links = Chain(c.Links), nil
		}
	}
	return c.loop
}

// Compile does not wait for the rows.
func (c *LazyChain) Compile() Loop { return c.For(worthAChain) }
