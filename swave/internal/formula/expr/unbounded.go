package expr

import (
	"math"
	"slices"
)

// IsUnbounded reports whether a derivative may grow without bound beside a point at which the
// argument of a root is zero, as that of √|u − 1| does and that of |u|^1.5 does not.
// It counts powers and sees no cancellation, so it errs towards true.
func IsUnbounded(derivative *Node, bounds Bounds, variables ...*Node) bool {
	images := Folder(func(n *Node, args []interval) interval {
		if n.Kind == Variable {
			low, high := bounds(n)
			return interval{low, high}
		}
		return image(n, args)
	})
	return derivative.Contains(func(n *Node) bool {
		isRoot := n.is("sqrt") || n.is("log") || n.is("pow")
		if !isRoot || !slices.ContainsFunc(variables, n.Args[0].Uses) {
			return false
		}
		return slices.ContainsFunc(zerosOf(n.Args[0], images), func(zeros []*Node) bool {
			return slices.ContainsFunc(zeros, func(zero *Node) bool {
				return slices.ContainsFunc(variables, zero.Uses)
			}) && Fold(derivative, orderAt(zeros)) < -samePower
		})
	})
}

// zerosOf lists the ways in which n can vanish. Each is a set of nodes with simple zeros.
func zerosOf(n *Node, images func(*Node) interval) (ways [][]*Node) {
	if s := images(n); s.low > 0 || s.high < 0 || n.Kind == Constant || n.isCondition {
		return nil
	}
	if base, _, ok := n.asPower(); ok {
		return zerosOf(base, images)
	}
	switch {
	case n.is("exp"):
		return nil
	case n.Kind == Quotient, n.is("abs"), n.is("sqrt"), n.is("pow"):
		return zerosOf(n.Args[0], images)
	case n.Kind == Product && n.Args[0] == n.Args[1]:
		return zerosOf(n.Args[0], images)
	case n.Kind == Product, n.is("max"), n.is("min"), n.is("where"):
		last := len(n.Args) - 1
		return append(zerosOf(n.Args[last-1], images), zerosOf(n.Args[last], images)...)
	case n.Kind == Sum && images(n.Args[0]).low >= 0 && images(n.Args[1]).low >= 0:
		// Both terms vanish, as in u² + v².
		a, b := zerosOf(n.Args[0], images), zerosOf(n.Args[1], images)
		if a == nil || b == nil {
			return nil
		}
		return [][]*Node{slices.Concat(append(a, b...)...)}
	}
	return [][]*Node{{n}}
}

// orderAt gives a node the power of ε by which it is bounded, where the zeros have the size ε.
func orderAt(zeros []*Node) func(n *Node, args []float64) float64 {
	var order func(n *Node, args []float64) float64
	order = func(n *Node, args []float64) float64 {
		if base, exponent, ok := n.asPower(); ok && !slices.Contains(zeros, n) {
			return exponent * Fold(base, order)
		}
		switch {
		case slices.Contains(zeros, n):
			return 1
		case n.Is(0):
			return endlessSize
		case n.Kind == Sum, n.is("max"), n.is("min"), n.is("where"), n.is("branch"):
			return slices.Min(args[len(args)-2:])
		case n.Kind == Product:
			return args[0] + args[1]
		case n.Kind == Quotient:
			return args[0] - args[1]
		case n.is("sqrt"):
			return args[0] / 2
		case n.is("log") && args[0] != 0:
			return -0.01 // less than any power that is written
		case n.is("pow") && args[0] > 0:
			// The exponent varies, so its least value counts.
			if low := Fold(n.Args[1], image).low; !math.IsNaN(low) {
				return args[0] * max(low, -1)
			}
			return -1
		case n.Kind == Limit, n.is("abs"), n.is("finite"):
			return args[0]
		case n.Kind == Applied && n.Function.vanishesLinearly():
			return max(args[0], 0)
		}
		return 0
	}
	return order
}
