// Package expr holds expressions as a graph in which equal subexpressions are one node.
//
// A [Graph] simplifies while it builds, and differentiates and substitutes symbolically. All else
// is a [Fold] over the nodes. Interval arithmetic, as in Moore, "Interval Analysis" (1966), tells
// where an expression is defined and how large it gets. A [Hazard] says where float64 may overflow
// on the way to an ordinary value, and a [Tape] computes that value in a wider range. Where the
// formula of a derivative is 0/0, an [Approach] finds its limit from a power series.
package expr

import (
	"fmt"
	"math"
	"strconv"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/wide"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Kind says what a Node does with its arguments.
type Kind int

const (
	Constant Kind = iota
	Variable
	Sum
	Product
	Quotient
	Applied // a Function of the table
	Opaque  // something outside this package, such as a Go function or a linear solve
	Limit   // its first argument if finite, else what an Approach finds from the others
)

// Node is an expression. Nodes of one Graph are equal exactly when their pointers are.
type Node struct {
	Kind     Kind
	Args     []*Node
	Value    float64   // of a Constant
	Name     string    // of a Variable
	Function *Function // of an Applied node
	Payload  any       // of an Opaque or Limit node; must be a pointer
	id       int
	// isCondition says that the value is the truth of a comparison, 0 or 1.
	isCondition bool
}

// Is reports whether the node is the constant x.
func (n *Node) Is(x float64) bool { return n.Kind == Constant && n.Value == x }

// Graph builds nodes. It is not safe for concurrent use; finished nodes are.
type Graph struct {
	Log Log

	nodes      map[string]*Node
	keepsRange bool
}

func NewGraph() *Graph { return &Graph{nodes: map[string]*Node{}} }

func (g *Graph) intern(n Node, label string) *Node {
	key := append([]byte{byte(n.Kind)}, label...)
	for _, arg := range n.Args {
		key = strconv.AppendInt(append(key, ' '), int64(arg.id), 36)
	}
	if known, ok := g.nodes[string(key)]; ok {
		return known
	}
	n.id = len(g.nodes)
	n.isCondition = n.yieldsCondition()
	g.nodes[string(key)] = &n
	return &n
}

func (g *Graph) Const(x float64) *Node {
	if x == 0 {
		x = 0 // −0 and 0 are one node
	}
	return g.intern(Node{Kind: Constant, Value: x}, strconv.FormatUint(math.Float64bits(x), 36))
}

func (g *Graph) Var(name string) *Node { return g.intern(Node{Kind: Variable, Name: name}, name) }

func (g *Graph) Opaque(payload any, args ...*Node) *Node {
	return g.intern(Node{Kind: Opaque, Payload: payload, Args: args}, fmt.Sprintf("%p", payload))
}

// commutative orders two arguments by age, constants first, so that a+b and b+a are one node.
func (g *Graph) commutative(kind Kind, a, b *Node) *Node {
	if b.Kind == Constant || a.Kind != Constant && b.id < a.id {
		a, b = b, a
	}
	return g.intern(Node{Kind: kind, Args: []*Node{a, b}}, "")
}

// split writes n as factor·rest with a constant factor.
func (g *Graph) split(n *Node) (factor float64, rest *Node) {
	switch {
	case n.Kind == Constant:
		return n.Value, g.Const(1)
	case n.Kind == Product && n.Args[0].Kind == Constant:
		return n.Args[0].Value, n.Args[1]
	}
	return 1, n
}

func (g *Graph) Scale(factor float64, n *Node) *Node {
	coefficient, rest := g.split(n)
	if !g.mayMerge(factor, coefficient) {
		return g.Scale(factor, g.sheltered(n))
	}
	factor *= coefficient
	switch {
	case factor == 0 || rest.Kind == Constant:
		return g.Const(factor)
	case factor == 1:
		return rest
	}
	return g.commutative(Product, g.Const(factor), rest)
}

// Mul is a·b. Constant factors move to the front, where they merge.
func (g *Graph) Mul(a, b *Node) *Node {
	p, restA := g.split(a)
	q, restB := g.split(b)
	switch {
	case !g.mayMerge(p, q):
		return g.Mul(a, g.sheltered(b))
	case restA.Is(1):
		return g.Scale(p*q, restB)
	case restB.Is(1):
		return g.Scale(p*q, restA)
	}
	return g.Scale(p*q, g.commutative(Product, restA, restB))
}

func (g *Graph) Add(a, b *Node) *Node {
	p, restA := g.split(a)
	q, restB := g.split(b)
	switch {
	case p == 0:
		return b
	case q == 0:
		return a
	case restA == restB:
		return g.Scale(p+q, restA)
	case p == q && p != 1 && a.Kind != Constant && b.Kind != Constant:
		return g.Scale(p, g.Add(restA, restB))
	}
	return g.commutative(Sum, a, b)
}

func (g *Graph) Sub(a, b *Node) *Node { return g.Add(a, g.Scale(-1, b)) }

func (g *Graph) Div(a, b *Node) *Node {
	if b.Kind == Constant {
		if a.Kind == Constant && g.mayFold(wide.Of(a.Value).Div(wide.Of(b.Value))) {
			return g.Const(a.Value / b.Value)
		}
		// Only a power of two has an exact reciprocal, and x/10 < 0.3 must mean what it says.
		if isPowerOfTwo(b.Value) && magnitude.IsFinite(1/b.Value) {
			return g.Scale(1/b.Value, a)
		}
	}
	if a.Is(0) {
		return a
	}
	return g.intern(Node{Kind: Quotient, Args: []*Node{a, b}}, "")
}

// isPowerOfTwo reports whether multiplying by x is free of rounding.
func isPowerOfTwo(x float64) bool {
	fraction, _ := math.Frexp(x)
	return math.Abs(fraction) == 0.5
}

// Pow is base^exponent, in vector operations wherever one of the two is constant.
func (g *Graph) Pow(base, exponent *Node) *Node {
	const largestUnrolled = 64
	p := exponent.Value
	switch {
	case base.Kind == Constant && exponent.Kind == Constant:
		return g.Apply("pow", base, exponent)
	case base.Kind == Constant && base.Value > 0:
		return g.Apply("exp", g.Scale(lanes.Logarithm(base.Value), exponent))
	case exponent.Kind != Constant || math.Abs(p) > largestUnrolled:
		return g.Apply("pow", base, exponent)
	case p < 0:
		return g.Div(g.Const(1), g.Pow(base, g.Const(-p)))
	case p == 0:
		return g.Const(1)
	case 2*p != math.Floor(2*p):
		return g.Apply("exp", g.Scale(p, g.Apply("log", base)))
	case p != math.Floor(p):
		return g.Mul(g.Pow(base, g.Const(p-0.5)), g.Apply("sqrt", base))
	case math.Mod(p, 2) == 1:
		return g.Mul(g.Pow(base, g.Const(p-1)), base)
	}
	half := g.Pow(base, g.Const(p/2))
	return g.Mul(half, half)
}

// Apply is the function of that name, which must be in the table, at the arguments.
func (g *Graph) Apply(name string, args ...*Node) *Node {
	f := functions[name]
	if f.Op == lanes.Select && args[0].Kind == Constant && !math.IsNaN(args[0].Value) {
		return args[int(lanes.Choose(args[0].Value, 1, 2))]
	}
	if f.Op == lanes.Select && args[1].Is(0) && args[2].Is(0) {
		return args[1]
	}
	var values [3]float64
	for i, arg := range args {
		if arg.Kind != Constant {
			return g.applied(f, args...)
		}
		values[i] = arg.Value
	}
	if !g.mayFold(f.wideScalar(wide.Of(values[0]), wide.Of(values[1]), wide.Of(values[2]))) {
		return g.applied(f, args...)
	}
	return g.Const(f.Scalar(values[0], values[1], values[2]))
}

func (g *Graph) applied(f *Function, args ...*Node) *Node {
	return g.intern(Node{Kind: Applied, Function: f, Args: args}, f.Name)
}

// Substitute returns n with nodes replaced, and simplified anew.
func (g *Graph) Substitute(n *Node, replacements map[*Node]*Node) *Node {
	return Fold(n, func(n *Node, args []*Node) *Node {
		if replacement, ok := replacements[n]; ok {
			return replacement
		}
		switch n.Kind {
		case Sum:
			return g.Add(args[0], args[1])
		case Product:
			return g.Mul(args[0], args[1])
		case Quotient:
			return g.Div(args[0], args[1])
		case Applied:
			return g.Apply(n.Function.Name, args...)
		case Opaque:
			return g.Opaque(n.Payload, args...)
		case Limit:
			return g.limit(n.Payload.(*Approach), args)
		}
		return n
	})
}

// Fold computes a value for n from those of its arguments, visiting each node once.
func Fold[T any](n *Node, visit func(n *Node, args []T) T) T { return Folder(visit)(n) }

// Folder is Fold with a memory that lasts over calls.
func Folder[T any](visit func(n *Node, args []T) T) func(*Node) T {
	known := map[*Node]T{}
	var valueOf func(*Node) T
	valueOf = func(n *Node) T {
		if value, ok := known[n]; ok {
			return value
		}
		args := make([]T, len(n.Args))
		for i, arg := range n.Args {
			args[i] = valueOf(arg)
		}
		known[n] = visit(n, args)
		return known[n]
	}
	return valueOf
}

// Contains reports whether any node of the expression passes the test.
func (n *Node) Contains(test func(*Node) bool) (found bool) {
	return Fold(n, func(n *Node, _ []bool) bool {
		found = found || test(n)
		return found
	})
}

func (n *Node) Uses(other *Node) bool {
	return n.Contains(func(m *Node) bool { return m == other })
}

// IsOpaque reports whether the expression contains a node that cannot be differentiated.
func (n *Node) IsOpaque() bool { return n.Contains(func(m *Node) bool { return m.Kind == Opaque }) }
