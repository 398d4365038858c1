package expr

import (
	"cmp"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Sizes are binary logarithms.
const (
	// variableSize is what a variable is taken to reach. A solution beyond it has blown up.
	variableSize = 200
	// edgeSize is a little inside the range of float64.
	edgeSize = 1000
	// endlessSize stands for no bound, and can be added and subtracted.
	endlessSize = 1e9
)

// Hazard says how evaluating a node in float64 can go wrong.
type Hazard struct {
	// Huge and Tiny say that the true value can overflow or underflow.
	Huge, Tiny bool
	// Fragile says that the node can get a wrong value from arguments that are Huge, Tiny or
	// switched off by a condition, though its true value is ordinary.
	Fragile bool
	// Switched says that a condition is a factor.
	Switched bool

	values interval
	// up and down bound the size that exponentials and constants give; powers of variables add
	// degree times their own size.
	up, down, degree float64
	// partial says that the node can be undefined.
	partial bool
}

// steep reports whether the range can be left at ordinary values of the variables.
func (h Hazard) steep() bool { return h.up > edgeSize || h.down < -edgeSize }

// Hazards returns a function that examines nodes, with a memory that lasts over calls.
func Hazards() func(*Node) Hazard {
	return hazards(func(*Node) (low, high float64) { return everything.low, everything.high })
}

// Bounds gives the interval in which a variable lies.
type Bounds func(variable *Node) (low, high float64)

func hazards(bounds Bounds) func(*Node) Hazard {
	var of func(*Node) Hazard
	of = Folder(func(n *Node, args []Hazard) Hazard {
		switch n.Kind {
		case Constant:
			size := sizeOf(cmp.Or(n.Value, 1)) // 0 is of an ordinary size
			return Hazard{values: interval{n.Value, n.Value}, up: size, down: size}
		case Variable:
			low, high := bounds(n)
			return Hazard{values: interval{low, high}, degree: 1}
		case Opaque, Limit:
			return Hazard{values: everything, degree: 1}
		}
		var h Hazard
		if base, exponent, ok := n.asPower(); ok {
			h = of(base).power(exponent)
			raise := func(x float64) float64 { return lanes.Power(x, exponent) }
			h.bound(rising(raise, 0, math.Inf(1))([]interval{of(base).values}), []Hazard{of(base)})
			return h
		}
		if n.Kind == Applied {
			h = appliedHazard(n, args)
		} else {
			h = arithmeticHazard(n, args[0], args[1])
		}
		h.bound(image(n, lists.Map(args, func(arg Hazard) interval { return arg.values })), args)
		h.Switched = h.Switched || n.isCondition
		return h
	})
	return of
}

func sizeOf(x float64) float64 { return clampSize(math.Log2(math.Abs(x))) }

func clampSize(size float64) float64 { return max(-endlessSize, min(size, endlessSize)) }

// bound completes a hazard with what interval arithmetic shows.
func (h *Hazard) bound(values interval, args []Hazard) {
	for _, arg := range args {
		h.partial = h.partial || arg.partial
	}
	h.values = values
	if !h.values.defined() {
		h.values = everything
		h.partial = true
	}
	h.up = clampSize(h.up)
	h.down = clampSize(h.down)
	largest := sizeOf(max(-h.values.low, h.values.high))
	if largest < edgeSize && largest > -edgeSize {
		h.up = min(h.up, largest)
	}
	smallest := sizeOf(max(h.values.low, -h.values.high, 0))
	if smallest > -edgeSize && smallest < edgeSize {
		h.down = max(h.down, smallest)
		h.Tiny = false
	}
	h.Huge = largest > edgeSize && h.up+variableSize*h.degree > edgeSize
	h.Tiny = h.Tiny || h.down < -edgeSize
}

func (h Hazard) power(p float64) Hazard {
	return Hazard{
		up:     max(p*h.up, p*h.down),
		down:   min(p*h.up, p*h.down),
		degree: math.Abs(p) * h.degree,
		Tiny:   p > 1 && h.degree > 0,
	}
}

func arithmeticHazard(n *Node, a, b Hazard) Hazard {
	switch n.Kind {
	case Sum:
		h := either(a, b)
		if n.Args[0].Kind == Constant {
			h.down = a.down
			h.Tiny = false
		}
		mayCancel := min(a.values.low, b.values.low) < 0 && max(a.values.high, b.values.high) > 0
		h.Fragile = a.up > edgeSize && b.up > edgeSize && mayCancel
		return h
	case Product:
		return Hazard{
			up:       a.up + b.up,
			down:     a.down + b.down,
			degree:   a.degree + b.degree,
			Tiny:     a.Tiny || b.Tiny || a.degree > 0 && b.degree > 0,
			Switched: a.Switched || b.Switched,
			Fragile:  n.Args[0] != n.Args[1] && (a.spoils(b) || b.spoils(a)),
		}
	}
	// An ordinary number over an overflow is negligible, and over an ordinary number it is right.
	ordinary := !a.Huge && !a.Tiny && a.up < edgeSize/2
	byConstant := n.Args[1].Kind == Constant && math.Abs(b.up) < variableSize
	return Hazard{
		up:       a.up - b.down,
		down:     a.down - b.up,
		degree:   a.degree + b.degree,
		Tiny:     a.Tiny || b.Huge,
		Switched: a.Switched,
		Fragile: !byConstant && (b.Tiny || b.Huge && !ordinary || a.steep() ||
			a.Switched && (b.partial || b.values.low <= 0 && b.values.high >= 0)),
	}
}

// spoils reports whether the product with other can be ordinary, where h is not.
func (h Hazard) spoils(other Hazard) bool {
	return h.Huge && other.down < -variableSize ||
		h.down < -edgeSize && other.up > variableSize ||
		(h.partial || h.up > edgeSize) && other.Switched
}

func either(a, b Hazard) Hazard {
	return Hazard{
		up:     max(a.up, b.up),
		down:   min(a.down, b.down),
		degree: max(a.degree, b.degree),
		Tiny:   a.Tiny || b.Tiny,
	}
}

func appliedHazard(n *Node, args []Hazard) (h Hazard) {
	a := args[0]
	outside := slices.ContainsFunc(args, func(arg Hazard) bool { return arg.Huge || arg.Tiny })
	switch n.Function.Name {
	case "exp":
		return Hazard{up: a.values.high * math.Log2E, down: a.values.low * math.Log2E}
	case "sinh":
		return Hazard{up: max(a.values.high, -a.values.low) * math.Log2E, down: min(a.down, 0)}
	case "pow":
		return Hazard{up: endlessSize, down: -endlessSize, Fragile: outside}
	case "sqrt":
		h = a.power(0.5)
		h.Fragile = outside
	case "log", "atan2":
		h.Fragile = outside
	case "less":
		h.Fragile = a.steep() || args[1].steep()
	case "abs", "floor":
		return either(a, a)
	case "min", "max", "where", "branch":
		return either(args[len(args)-2], args[len(args)-1])
	}
	if n.Function.vanishesLinearly() {
		h.down = min(a.down, 0)
		h.degree = min(a.degree, 1)
		h.Tiny = a.Tiny
	}
	return h
}

// NeedsRepair reports whether float64 alone can give n a wrong value, with each variable within
// its bounds. Powers of variables that are themselves extreme do not count.
func NeedsRepair(n *Node, bounds Bounds) bool {
	of := hazards(bounds)
	return HasWideConstant(n) || n.Contains(func(m *Node) bool {
		return of(m).Fragile && slices.ContainsFunc(m.Args, func(arg *Node) bool {
			return of(arg).steep() || of(arg).Switched
		})
	})
}
