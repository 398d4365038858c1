package expr

import "slices"

// Homogeneous rewrites n = A·x + b, which must be affine in the nodes that count, as A·x + b·one.
// Opaque nodes that depend on those must be linear in their arguments.
func (g *Graph) Homogeneous(n *Node, counts func(*Node) bool, one *Node) *Node {
	// The fold gives nil for a node that is free of x.
	homogenised := func(n, homogeneous *Node) *Node {
		if homogeneous == nil {
			return g.Mul(n, one)
		}
		return homogeneous
	}
	return homogenised(n, Fold(n, func(n *Node, args []*Node) *Node {
		switch {
		case counts(n):
			return n
		case !slices.ContainsFunc(args, func(arg *Node) bool { return arg != nil }):
			return nil
		case n.Kind == Product && args[0] == nil:
			return g.Mul(n.Args[0], args[1])
		case n.Kind == Product:
			return g.Mul(args[0], n.Args[1])
		case n.Kind == Quotient:
			return g.Div(args[0], n.Args[1])
		}
		for i := range args {
			args[i] = homogenised(n.Args[i], args[i])
		}
		if n.Kind == Sum {
			return g.Add(args[0], args[1])
		}
		return g.Opaque(n.Payload, args...)
	}))
}
