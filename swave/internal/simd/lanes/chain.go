package lanes

// Link is one step of a chain of arithmetic: a Call, or else Combine into its first output.
type Link struct {
	Call
	// Matrix has a row for each node, and Vectors points to what its columns weigh.
	Matrix  []float64
	Vectors *[]Row
	// Stored says that the result is read after the chain.
	Stored bool
}

// maxChainedColumns is how many weights of a Combine stay in registers.
const maxChainedColumns = 6

// CanChain reports whether the link may stand in a chain.
func (l Link) CanChain() bool {
	if l.Vectors != nil {
		return len(*l.Vectors) > 0 && len(*l.Vectors) <= maxChainedColumns
	}
	return l.Op.IsArithmetic()
}

// Chain returns one loop that does the work of the links to the same bits, with their intermediate
// values in registers. It returns nil if they do not fit, or if this system cannot run such a loop.
func Chain(links []Link) func(first, count int) {
	if active.chain == nil {
		return nil
	}
	return active.chain(links)
}
