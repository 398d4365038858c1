package expr

// Log says what the makers of a graph did that its nodes do not show.
type Log struct {
	// Formulas are those that were read, and the derivatives that were taken of them.
	Formulas []*Node
	// Limits are the derivatives that may have a value only as a limit.
	Limits []Differentiation

	UndidRounding   bool // to undo rounding changed a floor, ceil, mod or comparison
	LookedAhead     bool // bars have other roles than a reading from left to right gives them
	PassedParameter bool // a name such as math.pi was read in spite of a parameter pi
	TiedPlaces      bool // coordinates that differ by rounding were compared as equal
	CutOff          bool // an unbounded derivative was cut off beside its pole
}

// Differentiation names a derivative.
type Differentiation struct {
	Of *Node
	By []*Node
}
