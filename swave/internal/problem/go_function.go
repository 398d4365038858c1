package problem

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// GoFunction is a user's function in one of two forms.
type GoFunction struct {
	// OfTrack fills the call's Out. It sets the call's Row before it computes each value.
	OfTrack func(call *Call)
	OfU     func(u float64) float64
}

// Call is where one worker is in its calls of a GoFunction: at one sample, in a tile of Rows nodes.
type Call struct {
	// Args holds u, v, x, y, z and t, and then the other variables.
	Args      []lanes.Track
	Out       lanes.Track
	Row, Rows int

	names []string
	_     [64]byte // keeps two workers' lanes on separate cache lines
}

// Alive keeps a sample that has failed away from users' code, whose panic would hide the failure.
func Alive(u, v float64) bool { return (u-u)+(v-v) == 0 }

// Get returns a variable of the current lane. It panics if there is none of that name.
func (c *Call) Get(name string) float64 {
	if c != nil {
		if i := slices.Index(c.names, name); i >= 0 {
			return *c.Args[i].At(c.Row)
		}
		for i, known := range c.names {
			if formula.PlainName(known) == formula.PlainName(name) {
				return *c.Args[i].At(c.Row)
			}
		}
	}
	panic(fmt.Sprintf("Get(%q) finds no such parameter", name))
}

func (f *GoFunction) build(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error) {
	switch {
	case f == nil || f.OfTrack == nil && f.OfU == nil:
		return nil, errors.New("the Go function is missing, because it is nil or a file cannot " +
			"hold one; set it again, or use a formula")
	case f.OfU != nil && scope.Names["u"] == nil:
		return nil, errors.New("a function of u cannot stand here; use Func or a formula")
	case f.OfU != nil:
		return g.Opaque(&nodeOfU{field, f.OfU}, scope.Names["u"]), nil
	}
	node := &nodeOfPoint{field, f.OfTrack, []string{"u", "v", "x", "y", "z", "t"}}
	for _, name := range slices.Sorted(maps.Keys(scope.Names)) {
		if !slices.Contains(node.names, name) {
			node.names = append(node.names, name)
		}
	}
	var args []*expr.Node
	for _, name := range node.names {
		args = append(args, cmp.Or(scope.Names[name], g.Const(0)))
	}
	return g.Opaque(node, args...), nil
}

// Both forms take one sample through the whole tile before the next. Its values change little from
// node to node, so the processor foresees the branches in functions such as math.Sin.

// nodeOfPoint is a Go function in a graph. Its arguments are the variables with these names.
type nodeOfPoint struct {
	field string
	fill  func(*Call)
	names []string
}

func (n *nodeOfPoint) NewPointwise(
	out *lanes.Operand, args []*lanes.Operand,
) func(first, count int) {
	call := &Call{Args: make([]lanes.Track, len(args)), names: n.names}
	return func(first, count int) {
		defer func() {
			if cause := recover(); cause != nil {
				fault.Raise(fmt.Errorf("the Go function for %s panicked at "+
					"u = %.4g, v = %.4g, x = %.4g, t = %.4g: %v; mend it for these values",
					n.field, call.Get("u"), call.Get("v"), call.Get("x"), call.Get("t"), cause))
			}
		}()
		call.Rows = count
		for lane := range lanes.Width {
			for i, arg := range args {
				call.Args[i] = arg.Track(first, count, lane)
			}
			call.Out = out.Track(first, count, lane)
			n.fill(call)
		}
	}
}

type nodeOfU struct {
	field string
	f     func(u float64) float64
}

func (n *nodeOfU) NewPointwise(out *lanes.Operand, args []*lanes.Operand) func(first, count int) {
	return func(first, count int) {
		var u float64
		defer func() {
			if cause := recover(); cause != nil {
				fault.Raise(fmt.Errorf("the Go function for %s panicked at u = %.4g: %v; "+
					"mend it for this value", n.field, u, cause))
			}
		}()
		for lane := range lanes.Width {
			us := args[0].Track(first, count, lane)
			values := out.Track(first, count, lane)
			for row := range count {
				u = *us.At(row)
				value := math.NaN()
				if Alive(u, 0) {
					value = n.f(u)
				}
				*values.At(row) = value
			}
		}
	}
}
