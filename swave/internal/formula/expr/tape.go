package expr

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/wide"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Tape lists the steps of an expression, to evaluate it at single points in wide numbers.
// That is slow, and serves the points at which float64 fails.
type Tape struct {
	// Inputs are the nodes whose values the caller supplies.
	Inputs []*Node
	// steps has arguments first, and the result last.
	steps []step
}

type step struct {
	*Node
	args  [3]int
	input int // the place in Inputs, or −1
}

// NewTape records n down to its variables and the nodes that isInput accepts.
func NewTape(n *Node, isInput func(*Node) bool) *Tape {
	t := &Tape{}
	places := map[*Node]int{}
	var record func(*Node) int
	record = func(n *Node) int {
		if place, known := places[n]; known {
			return place
		}
		s := step{Node: n, input: -1}
		switch {
		case n.Kind == Constant:
		case n.Kind == Variable || isInput(n):
			s.input = len(t.Inputs)
			t.Inputs = append(t.Inputs, n)
		case n.Kind == Limit:
			return record(n.Args[0])
		default:
			for i, arg := range n.Args {
				s.args[i] = record(arg)
			}
		}
		places[n] = len(t.steps)
		t.steps = append(t.steps, s)
		return places[n]
	}
	record(n)
	return t
}

func wholeTape(n *Node) *Tape { return NewTape(n, func(*Node) bool { return false }) }

// NewEvaluator returns a worker's function from the inputs to the value.
// A false condition switches off what it multiplies, be that undefined.
func (t *Tape) NewEvaluator() func(inputs []float64) wide.Number {
	values := make([]wide.Number, len(t.steps))
	off := make([]bool, len(t.steps))
	for i, s := range t.steps {
		values[i] = wide.Of(s.Value)
	}
	return func(inputs []float64) wide.Number {
		for i := range t.steps {
			s := &t.steps[i]
			a, b := s.args[0], s.args[1]
			switch {
			case s.input >= 0:
				values[i] = wide.Of(inputs[s.input])
			case s.Kind == Product && (off[a] || off[b]), s.Kind == Quotient && off[a]:
				values[i] = wide.Number{}
				off[i] = true
				continue
			case s.Kind == Sum:
				values[i] = values[a].Add(values[b])
			case s.Kind == Product:
				values[i] = values[a].Mul(values[b])
			case s.Kind == Quotient:
				values[i] = values[a].Div(values[b])
			case s.Kind == Applied:
				values[i] = s.Function.wideScalar(values[a], values[b], values[s.args[2]])
			}
			off[i] = s.isCondition && values[i].IsZero()
		}
		return values[len(values)-1]
	}
}

// wideScalar is Scalar in wide numbers.
func (f *Function) wideScalar(a, b, c wide.Number) wide.Number {
	pick := func(condition float64, yes, no wide.Number) wide.Number {
		switch {
		case math.IsNaN(condition):
			return wide.Of(condition)
		case condition != 0:
			return yes
		}
		return no
	}
	switch f.Name {
	case "exp":
		return a.Exp()
	case "log":
		return a.Log()
	case "sqrt":
		return a.Sqrt()
	case "abs":
		return a.Abs()
	case "sinh":
		return a.Sinh()
	case "pow":
		return a.Pow(b)
	case "atan2":
		return wide.Atan2(a, b)
	case "less":
		return wide.Of(lanes.IsLess(a.Compare(b), 0))
	case "where", "branch":
		return pick(a.Sign(), b, c)
	case "min":
		return pick(lanes.IsLess(a.Compare(b), 0), a, b)
	case "max":
		return pick(lanes.IsLess(a.Compare(b), 0), b, a)
	}
	x := a.Float()
	if !a.Fits() && math.Abs(x) < 1 && f.vanishesLinearly() {
		const small = 0x1p-100
		return a.Mul(wide.Of(f.Scalar(small, 0, 0) / small))
	}
	return wide.Of(f.Scalar(x, b.Float(), c.Float()))
}

// vanishesLinearly reports whether f(x) is a multiple of x near 0.
func (f *Function) vanishesLinearly() bool {
	return slices.Contains([]string{"sin", "tanh", "sinh", "asin", "atan", "erf"}, f.Name)
}

// yieldsCondition reports whether the node is a comparison, or comparisons joined by logic.
func (n *Node) yieldsCondition() bool {
	truth := func(m *Node) bool { return m.isCondition || m.Is(0) || m.Is(1) }
	switch n.Kind {
	case Sum:
		a, b := n.Args[0], n.Args[1]
		if a.is("less") && b.is("less") {
			return a.Args[0] == b.Args[1] && a.Args[1] == b.Args[0]
		}
		return a.Is(1) && b.Kind == Product && b.Args[0].Is(-1) && b.Args[1].isCondition
	case Product:
		return truth(n.Args[0]) && truth(n.Args[1])
	case Applied:
		last := len(n.Args) - 1
		selects := n.is("where") || n.is("min") || n.is("max")
		return n.is("less") || selects && truth(n.Args[last-1]) && truth(n.Args[last])
	}
	return false
}

func (n *Node) is(function string) bool { return n.Kind == Applied && n.Function.Name == function }

// asPower recognises exp(exponent·log base) with exponent > 0, as Pow writes most powers.
func (n *Node) asPower() (base *Node, exponent float64, ok bool) {
	if !n.is("exp") || n.Args[0].Kind != Product {
		return nil, 0, false
	}
	factor := n.Args[0].Args[0]
	logarithm := n.Args[0].Args[1]
	if factor.Kind != Constant || factor.Value < 0 || !logarithm.is("log") {
		return nil, 0, false
	}
	return logarithm.Args[0], factor.Value, true
}
