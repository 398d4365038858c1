package expr

import (
	"math"
	"slices"
)

// MayHaveLimit reports whether, at a point where f has a value and the rules of Derivative give
// none, the first derivative by the variable may be finite and other than 0.
func MayHaveLimit(f, variable *Node) bool {
	for f.Kind == Sum && f.Args[0].Kind == Constant {
		f = f.Args[1]
	}
	if p := Fold(f, powerIn(variable)); p.pure && math.Abs(p.exponent-1) > samePower {
		return false
	}
	// A pole or a logarithm of 0 takes the value of f with it, unless something absorbs it.
	images := Folder(image)
	fails := func(n *Node) bool { return !images(n).defined() }
	varies := Folder(func(n *Node, args []bool) bool {
		return n == variable || slices.Contains(args, true)
	})
	return f.Contains(func(n *Node) bool {
		switch {
		case !varies(n):
			return false
		case n.is("sqrt"):
			return !(images(n.Args[0]).low > 0)
		case n.is("asin"), n.is("pow"), n.is("atan2"):
			return true
		case n.Kind == Applied:
			return slices.ContainsFunc(n.Args, fails)
		case n.Kind == Product:
			return fails(n) && (n.Args[0].isCondition || n.Args[1].isCondition)
		}
		return n.Kind == Quotient && fails(n.Args[1])
	})
}

// power says whether a node is a multiple of |base|^exponent on each side of base = 0.
// The base is affine in the variable, and nil for a node that is free of it.
type power struct {
	pure     bool
	base     *Node
	exponent float64
}

func powerIn(variable *Node) func(n *Node, args []power) power {
	return func(n *Node, args []power) power {
		switch {
		case n == variable:
			return power{true, n, 1}
		case !slices.ContainsFunc(args, func(p power) bool { return !p.pure || p.base != nil }):
			return power{pure: true}
		case n.Kind == Sum && n.Args[0].Kind == Constant && n.Args[1] == variable:
			return power{true, n, 1}
		case n.is("abs"), (n.is("max") || n.is("min")) && n.Args[1].Is(0):
			return args[0]
		case (n.is("max") || n.is("min")) && n.Args[0].Is(0):
			return args[1]
		case n.is("sqrt"):
			return power{args[0].pure, args[0].base, args[0].exponent / 2}
		case n.Kind == Product && args[0].pure && args[1].pure:
			a, b := args[0], args[1]
			if a.base == nil {
				a, b = b, a
			}
			return power{b.base == nil || a.base == b.base, a.base, a.exponent + b.exponent}
		}
		if base, exponent, ok := n.asPower(); ok {
			p := Fold(base, powerIn(variable))
			return power{p.pure, p.base, p.exponent * exponent}
		}
		return power{}
	}
}
