package expr

// motion returns a function that gives, for a node, one that is 0 only where the node is constant
// in the variable, as max(u, 0) is for u < 0. It spares such regions the slow search for a limit.
func (g *Graph) motion(variable *Node) func(*Node) *Node {
	still := g.Const(0)
	moving := g.Const(1)
	where := func(condition, yes, no *Node) *Node {
		if yes == no {
			return yes
		}
		return g.Apply("branch", condition, yes, no)
	}
	or := func(a, b *Node) *Node { return where(a, moving, b) }
	return Folder(func(n *Node, moves []*Node) *Node {
		switch {
		case n == variable:
			return moving
		case n.isCondition:
			return still
		case n.is("where"), n.is("branch"):
			return where(n.Args[0], moves[1], moves[2])
		case n.Kind == Product && n.Args[0].isCondition:
			return where(n.Args[0], moves[1], still)
		case n.Kind == Product && n.Args[1].isCondition:
			return where(n.Args[1], moves[0], still)
		case (n.is("max") || n.is("min")) && moves[0] != moves[1]:
			a, b := n.Args[0], n.Args[1]
			if n.is("min") {
				a, b = b, a
			}
			first := where(g.Apply("less", a, b), still, moves[0])
			return or(first, where(g.Apply("less", b, a), still, moves[1]))
		}
		if x, side := positivePart(n); x != nil {
			return where(g.Apply("less", g.Scale(side, x), still), still, or(moves[0], moves[1]))
		}
		some := still
		for _, m := range moves {
			some = or(some, m)
		}
		return some
	})
}

// positivePart recognises a multiple of |x| + side·x, with side = ±1. Otherwise x is nil.
func positivePart(n *Node) (x *Node, side float64) {
	if n.Kind != Sum {
		return nil, 0
	}
	for i, size := range n.Args {
		other := n.Args[1-i]
		sign := 1.0
		if size.Kind == Product && size.Args[0].Is(-1) {
			size = size.Args[1]
			sign = -1
		}
		switch {
		case !size.is("abs"):
		case other == size.Args[0]:
			return other, sign
		case other.Kind == Product && other.Args[0].Is(-1) && other.Args[1] == size.Args[0]:
			return size.Args[0], -sign
		}
	}
	return nil, 0
}
