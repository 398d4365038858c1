package swave

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Function is a formula or a Go function that acts pointwise. The zero value is the function 0.
type Function struct {
	text string
	call func(Point) float64
	ofU  func(u float64) float64
}

// goCode stands in records for what is not text.
const goCode = "<Go code>"

// Expr is a formula such as "2*sin(u)". Its faults are reported when a helper runs.
func Expr(text string) Function { return Function{text: strings.TrimSpace(text)} }

// Func is a Go function. Several threads call it at once, so it must not change shared variables.
// A formula is faster, and can be differentiated, cached and sent to a cluster.
func Func(f func(Point) float64) Function { return Function{text: goCode, call: f} }

// FuncOfU is Func for an F, σ or functional of u alone. As σ it is called once a node and step, where Func may need two calls.
func FuncOfU(f func(u float64) float64) Function { return Function{text: goCode, ofU: f} }

// String returns the formula.
func (f Function) String() string { return cmp.Or(f.text, "0") }

// Point is the argument of a Go function. Variables that do not apply are zero.
type Point struct {
	U, V, X, Y, Z, T float64

	call *goCall
}

// Get returns what a formula in the function's place would mean by the name, such as a parameter.
func (p Point) Get(name string) float64 {
	if p.call != nil {
		if i := slices.Index(p.call.names, name); i >= 0 {
			return p.call.args[i][p.call.lane]
		}
		for i, known := range p.call.names {
			if formula.PlainName(known) == formula.PlainName(name) {
				return p.call.args[i][p.call.lane]
			}
		}
	}
	panic(fmt.Sprintf("Get(%q) finds no such parameter", name))
}

func (f Function) build(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error) {
	if f.text != goCode {
		return formula.Parse(g, f.String(), scope)
	}
	if f.ofU != nil {
		if scope.Names["u"] == nil {
			return nil, errors.New("a function of u cannot stand here; use Func or a formula")
		}
		return g.Opaque(&goFunctionOfU{field, f.ofU}, scope.Names["u"]), nil
	}
	if f.call == nil {
		return nil, errors.New("the Go function is missing, because it is nil or a file cannot hold one; set it again, or use a formula")
	}
	payload := &goFunction{field, f.call, strings.Fields("u v x y z t")}
	for _, name := range slices.Sorted(maps.Keys(scope.Names)) {
		if !slices.Contains(payload.names, name) {
			payload.names = append(payload.names, name)
		}
	}
	var args []*expr.Node
	for _, name := range payload.names {
		args = append(args, cmp.Or(scope.Names[name], g.Const(0)))
	}
	return g.Opaque(payload, args...), nil
}

// goFunction is a Go function as a node; its arguments are the variables with these names.
type goFunction struct {
	field string
	f     func(Point) float64
	names []string
}

// goCall is where one worker is in its calls of a goFunction.
type goCall struct {
	*goFunction
	args []*lanes.Row
	lane int
	_    [64]byte // keeps two workers' lanes on separate cache lines
}

func (g *goFunction) NewPointwise() func(*lanes.Row, []*lanes.Row) {
	return (&goCall{goFunction: g}).row
}

func (c *goCall) row(out *lanes.Row, args []*lanes.Row) {
	c.args = args
	f, u, v, x, y, z, t := c.f, args[0], args[1], args[2], args[3], args[4], args[5]
	defer func() {
		if cause := recover(); cause != nil {
			fault.Raise(fmt.Errorf("the Go function for %s panicked at u = %.4g, v = %.4g, x = %.4g, t = %.4g: %v; mend it for these values",
				c.field, u[c.lane], v[c.lane], x[c.lane], t[c.lane], cause))
		}
	}()
	for l := range out {
		c.lane = l
		out[l] = math.NaN()
		if isFinite(u[l]) && isFinite(v[l]) {
			out[l] = f(Point{u[l], v[l], x[l], y[l], z[l], t[l], c})
		}
	}
}

type goFunctionOfU struct {
	field string
	f     func(u float64) float64
}

func (g *goFunctionOfU) NewPointwise() func(*lanes.Row, []*lanes.Row) {
	return func(out *lanes.Row, args []*lanes.Row) {
		f, u, lane := g.f, args[0], 0
		defer func() {
			if cause := recover(); cause != nil {
				fault.Raise(fmt.Errorf("the Go function for %s panicked at u = %.4g: %v; mend it for this value", g.field, u[lane], cause))
			}
		}()
		for lane = range out {
			out[lane] = math.NaN()
			if isFinite(u[lane]) {
				out[lane] = f(u[lane])
			}
		}
	}
}

// isFinite keeps a sample that has failed away from users' code, whose panic would hide the failure.
func isFinite(x float64) bool { return x-x == 0 }
