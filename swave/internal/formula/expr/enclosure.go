package expr

import (
	"math"
	"slices"
)

// Enclosure bounds an expression, which must not be opaque, while each of the variables lies
// between its low and its high. At a point both bounds are the value, and they are infinite where
// nothing is known. Rounding is not directed, so they guide a search and prove nothing.
// It is not safe for concurrent use.
type Enclosure func(low, high []float64) (least, most float64)

// Enclose returns the enclosure of n. Its other variables have the values that held gives.
func Enclose(n *Node, variables []*Node, held func(*Node) float64) Enclosure {
	steps := wholeTape(n).steps
	images := make([]interval, len(steps))
	// moves has a bit for each variable of a step, which is skipped unless one of them has changed.
	const always = 1 << 31
	moves := make([]uint32, len(steps))
	places := slices.Repeat([]int{-1}, len(variables))
	for i, s := range steps {
		switch axis := slices.Index(variables, s.Node); {
		case axis >= 0:
			places[axis] = i
			moves[i] = 1 << axis
		case s.Kind == Variable:
			images[i] = interval{held(s.Node), held(s.Node)}
		case s.Kind == Constant:
			images[i] = interval{s.Value, s.Value}
		default:
			moves[i] = always
			for _, arg := range s.args[:len(s.Args)] {
				moves[i] |= moves[arg]
			}
		}
	}
	changed := uint32(always)
	var args [3]interval
	return func(low, high []float64) (least, most float64) {
		for axis, place := range places {
			if s := (interval{low[axis], high[axis]}); place >= 0 && images[place] != s {
				images[place] = s
				changed |= 1 << axis
			}
		}
		for i := range steps {
			if s := &steps[i]; s.input < 0 && moves[i]&changed != 0 {
				args = [3]interval{images[s.args[0]], images[s.args[1]], images[s.args[2]]}
				if images[i] = tightImage(s.Node, args[:len(s.Args)]); !images[i].defined() {
					images[i] = everything
				}
			}
		}
		changed = 0
		return images[len(images)-1].low, images[len(images)-1].high
	}
}

// tightImage is an image that shrinks with its arguments, and leaves out those outside a domain.
// The image itself must stay coarse: it decides how formulas are compiled, and so their bits.
func tightImage(n *Node, args []interval) interval {
	a := args[0]
	b := args[len(args)-1]
	switch {
	case n.Kind == Product && n.Args[0] == n.Args[1]:
		return a.abs().times(a.abs())
	case n.Kind == Product:
		return a.times(b)
	case n.Kind == Quotient && a == interval{}:
		return a
	case n.Kind != Applied:
		return image(n, args)
	}
	f := n.Function
	ends := func(a, b interval) interval {
		return interval{f.Scalar(a.low, b.low, 0), f.Scalar(a.high, b.high, 0)}
	}
	switch f.Name {
	case "sin":
		return a.wave(math.Sin, math.Pi/2)
	case "cos":
		return a.wave(math.Cos, 0)
	case "abs":
		return a.abs()
	case "sqrt", "log":
		return ends(interval{max(a.low, 0), a.high}, b)
	case "asin":
		return ends(interval{max(a.low, -1), min(a.high, 1)}, b)
	case "exp", "tanh", "erf", "sinh", "atan", "floor", "min", "max":
		return ends(a, b)
	case "less":
		return ends(interval{a.high, a.low}, b)
	case "where", "branch":
		if a == (interval{}) {
			return b
		}
		if a.abs().low > 0 {
			return args[1]
		}
	case "pow", "atan2":
		// Both are monotone in each argument, away from their cut.
		isPoint := a.low == a.high && b.low == b.high
		if isPoint || a.low > 0 || f.Name == "pow" && a.low == 0 ||
			f.Name == "atan2" && (a.high < 0 || b.low > 0) {
			p, q := ends(a, b), ends(a, interval{b.high, b.low})
			return interval{min(p.low, p.high, q.low, q.high), max(p.low, p.high, q.low, q.high)}
		}
		if f.Name == "pow" && b.low == b.high && b.low > 0 && b.low == math.Floor(b.low) {
			if math.Mod(b.low, 2) == 0 {
				a = a.abs()
			}
			return ends(a, b)
		}
	}
	return image(n, args)
}

func (s interval) abs() interval { return interval{max(s.low, -s.high, 0), max(-s.low, s.high)} }

// wave is the image under a sine that has a crest at the given phase.
func (s interval) wave(f func(float64) float64, crest float64) interval {
	first := f(s.low)
	if s.low == s.high {
		return interval{first, first}
	}
	holds := func(phase float64) bool {
		return phase+2*math.Pi*math.Ceil((s.low-phase)/(2*math.Pi)) <= s.high
	}
	last := f(s.high)
	values := interval{min(first, last), max(first, last)}
	if holds(crest) {
		values.high = 1
	}
	if holds(crest + math.Pi) {
		values.low = -1
	}
	return values
}

// Terms lists the operands of the sums in n, at any depth, that are not sums or polynomials.
func Terms(n *Node) (terms []*Node) {
	isCurved := Folder(func(m *Node, args []bool) bool {
		return m.Kind == Applied || m.Kind == Quotient && m.Args[1].Kind != Constant ||
			slices.Contains(args, true)
	})
	n.Contains(func(m *Node) bool {
		for _, arg := range m.Args {
			if m.Kind == Sum && arg.Kind != Sum && isCurved(arg) && !slices.Contains(terms, arg) {
				terms = append(terms, arg)
			}
		}
		return false
	})
	return terms
}
