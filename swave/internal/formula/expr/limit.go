package expr

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/wide"
)

// Approach is the payload of a Limit node. It finds a derivative where its formula is 0·∞, 0/0 or
// ∞ − ∞, by expanding that formula in a series on both sides of the point.
type Approach struct {
	tape *Tape
	// direction says how fast each input moves.
	direction []float64
	label     string
}

// Partial differentiates f, which must not be opaque, by each of the variables in turn.
// Where the rules of Derivative give no value, the result is their limit: the mean of both sides
// at a kink, and one side at the edge of the domain. It is not finite if that limit is not.
func (g *Graph) Partial(f *Node, variables ...*Node) *Node {
	for _, variable := range variables {
		f = g.Derivative(f, variable)
	}
	return g.Continued(f, variables...)
}

// Continued is f where that has a value, and elsewhere its limit in the variables, as for Partial.
func (g *Graph) Continued(f *Node, variables ...*Node) *Node {
	if DefinedEverywhere(f) {
		return f
	}
	a := &Approach{tape: wholeTape(f)}
	for _, input := range a.tape.Inputs {
		// Unequal speeds keep a mixed derivative off lines such as u = v.
		speed := 0.0
		if i := slices.Index(variables, input); i >= 0 {
			speed = math.Pow(math.Phi, float64(-i))
		}
		a.direction = append(a.direction, speed)
	}
	a.label = fmt.Sprint(f.id, a.direction)
	return g.limit(a, append([]*Node{f}, a.tape.Inputs...))
}

func (g *Graph) limit(a *Approach, args []*Node) *Node {
	if value := args[0]; value.Kind == Constant && magnitude.IsFinite(value.Value) {
		return value
	}
	return g.intern(Node{Kind: Limit, Payload: a, Args: args}, a.label)
}

// NewEvaluator returns a worker's function from a Limit node's further arguments to the limit.
func (a *Approach) NewEvaluator() func(point []float64) float64 {
	x := &expansion{}
	values := make([]series, len(a.tape.steps))
	side := func(point []float64, sign float64) (limit float64, defined bool) {
		for _, x.length = range [...]int{2, longestSeries} {
			x.store = x.store[:0]
			s := a.expand(x, values, point, sign)
			switch value, _, ok := s.limit(); {
			case ok:
				return value.Float(), true
			case s.isUndefined():
				return math.NaN(), false
			case len(s.terms) > 0:
				return math.Inf(int(s.sign())), true
			}
		}
		return math.NaN(), true
	}
	return func(point []float64) float64 {
		if slices.ContainsFunc(point, func(x float64) bool { return !magnitude.IsFinite(x) }) {
			return math.NaN()
		}
		right, hasRight := side(point, 1)
		left, hasLeft := side(point, -1)
		switch {
		case !hasLeft:
			return right
		case !hasRight:
			return left
		}
		return left/2 + right/2
	}
}

// expand returns the series of the tape at point + sign·ε·direction.
func (a *Approach) expand(x *expansion, values []series, point []float64, sign float64) series {
	steps := a.tape.steps
	for i, s := range steps {
		first := values[s.args[0]]
		second := values[s.args[1]]
		switch _, exponent, isPower := s.asPower(); {
		case s.input >= 0:
			move := x.monomial(wide.Of(sign*a.direction[s.input]), 1)
			values[i] = x.add(x.constant(point[s.input]), move)
		case s.Kind == Constant:
			values[i] = x.constant(s.Value)
		case s.Kind == Sum:
			values[i] = x.add(first, second)
		case s.Kind == Product:
			values[i] = x.mul(first, second)
		case s.Kind == Quotient:
			values[i] = x.div(first, second)
		case isPower:
			logarithm := steps[steps[s.args[0]].args[1]]
			values[i] = x.power(values[logarithm.args[0]], exponent)
		default:
			values[i] = x.apply(s.Function, first, second, values[s.args[2]])
		}
	}
	return values[len(values)-1]
}
