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
	// OfRow fills the lanes of a row. It sets the call's Lane before it computes each.
	OfRow func(out *lanes.Row, call *Call)
	OfU   func(u float64) float64
}

// Call is where one worker is in its calls of a GoFunction.
type Call struct {
	// Args holds u, v, x, y, z and t, and then the other variables.
	Args []*lanes.Row
	Lane int

	names []string
	_     [64]byte // keeps two workers' lanes on separate cache lines
}

// Alive keeps a sample that has failed away from users' code, whose panic would hide the failure.
func Alive(u, v float64) bool { return (u-u)+(v-v) == 0 }

// Get returns a variable of the current lane. It panics if there is none of that name.
func (c *Call) Get(name string) float64 {
	if c != nil {
		if i := slices.Index(c.names, name); i >= 0 {
			return c.Args[i][c.Lane]
		}
		for i, known := range c.names {
			if formula.PlainName(known) == formula.PlainName(name) {
				return c.Args[i][c.Lane]
			}
		}
	}
	panic(fmt.Sprintf("Get(%q) finds no such parameter", name))
}

func (f *GoFunction) build(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error) {
	switch {
	case f == nil || f.OfRow == nil && f.OfU == nil:
		return nil, errors.New("the Go function is missing, because it is nil or a file cannot " +
			"hold one; set it again, or use a formula")
	case f.OfU != nil && scope.Names["u"] == nil:
		return nil, errors.New("a function of u cannot stand here; use Func or a formula")
	case f.OfU != nil:
		return g.Opaque(&nodeOfU{field, f.OfU}, scope.Names["u"]), nil
	}
	node := &nodeOfPoint{field, f.OfRow, []string{"u", "v", "x", "y", "z", "t"}}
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

// nodeOfPoint is a Go function in a graph. Its arguments are the variables with these names.
type nodeOfPoint struct {
	field string
	fill  func(*lanes.Row, *Call)
	names []string
}

func (n *nodeOfPoint) NewPointwise() func(*lanes.Row, []*lanes.Row) {
	call := &Call{names: n.names}
	return func(out *lanes.Row, args []*lanes.Row) {
		call.Args = args
		defer func() {
			if cause := recover(); cause != nil {
				fault.Raise(fmt.Errorf("the Go function for %s panicked at "+
					"u = %.4g, v = %.4g, x = %.4g, t = %.4g: %v; mend it for these values",
					n.field, call.Get("u"), call.Get("v"), call.Get("x"), call.Get("t"), cause))
			}
		}()
		n.fill(out, call)
	}
}

type nodeOfU struct {
	field string
	f     func(u float64) float64
}

func (n *nodeOfU) NewPointwise() func(*lanes.Row, []*lanes.Row) {
	return func(out *lanes.Row, args []*lanes.Row) {
		u := args[0]
		lane := 0
		defer func() {
			if cause := recover(); cause != nil {
				fault.Raise(fmt.Errorf("the Go function for %s panicked at u = %.4g: %v; "+
					"mend it for this value", n.field, u[lane], cause))
			}
		}()
		for lane = range out {
			out[lane] = math.NaN()
			if Alive(u[lane], 0) {
				out[lane] = n.f(u[lane])
			}
		}
	}
}
