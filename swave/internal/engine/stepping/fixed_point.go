package stepping

import (
	"fmt"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// iteratePrefix starts the names of the unknowns of fixed points.
const iteratePrefix = "iterate "

// fixedPoint is a program.Whole with a program of its own. Its arguments are the start, and then
// the fields that the program reads.
type fixedPoint struct {
	// body is the next iterate, in terms of x and of a stand-in for each of those fields.
	x, body  *expr.Node
	standIns []*expr.Node
	// active is 1 in the lanes that are not settled yet, and 0 in the others.
	active *expr.Node
	// plan computes the next iterate and the change.
	plan *program.Plan
	// linear says that the fixed point is linear in its arguments.
	linear bool
	// floor is a change that is rounding beside both u and v.
	floor float64
	// slopes are F_u and F_v, from which a failure finds a step that would do.
	slopes     [2]*expr.Node
	fieldBytes float64
}

// FixedPoint returns the x with x = improve(x).
func (t *Trace) FixedPoint(start *expr.Node, improve func(x *expr.Node) *expr.Node) *expr.Node {
	m := t.System
	g := m.Graph
	t.iterates++
	x := g.Var(fmt.Sprint(iteratePrefix, t.iterates))
	body := improve(x)
	if t.err != nil || !body.Uses(x) {
		return body
	}
	if t.mode != nil {
		return t.mode.fixedPoint(x, body)
	}
	p := &fixedPoint{x: x, active: g.Var("unsettled")}
	p.fieldBytes = float64(m.Space.Nodes() * lanes.RowBytes)
	p.floor = 1e-14 * min(m.Units().U, m.Units().V)
	p.slopes = [2]*expr.Node{m.Partial(m.F, m.U), m.Partial(m.F, m.V)}
	body, fields := t.separate(p, body)
	p.body = body
	next := g.Apply("branch", p.active, body, x)
	// A round counts as a step here, so what is free of x is computed before the first.
	variation := func(n *expr.Node) program.Variation {
		switch n {
		case p.active:
			return program.WithStep
		case x:
			return program.WithNode | program.WithStep
		}
		return m.Variation(n) &^ program.WithStep
	}
	p.plan = program.Compile([]*expr.Node{next, g.Sub(next, x)}, variation)
	return g.Opaque(p, append([]*expr.Node{start}, fields...)...)
}

// separate puts stand-ins in the place of the fields that the step computes outside the iteration.
func (t *Trace) separate(p *fixedPoint, body *expr.Node) (inner *expr.Node, fields []*expr.Node) {
	g := t.System.Graph
	standIn := func(field *expr.Node) *expr.Node {
		fields = append(fields, field)
		p.standIns = append(p.standIns, g.Var(fmt.Sprint("argument ", len(fields))))
		return p.standIns[len(fields)-1]
	}
	isX := func(n *expr.Node) bool { return n == p.x }
	isOuter := func(n *expr.Node) bool {
		if n.Kind == expr.Variable {
			return n != p.x && t.System.Variation(n) == program.WithNode|program.WithStep
		}
		_, isWhole := n.Payload.(program.Whole)
		return readsNoise(n) || isWhole && !n.Uses(p.x)
	}
	if expr.Degree(body, isX, isLinearWhole) == 1 {
		// In the form x = B x + c, exact moments can follow the iteration.
		zero := g.Const(0)
		if linear := g.Homogeneous(body, isX, zero); !linear.Contains(isOuter) {
			p.linear = true
			constant := g.Substitute(body, map[*expr.Node]*expr.Node{p.x: zero})
			inner = g.Add(linear, standIn(constant))
			return inner, fields
		}
	}
	replacements := map[*expr.Node]*expr.Node{}
	seen := map[*expr.Node]bool{}
	var visit func(n *expr.Node)
	visit = func(n *expr.Node) {
		switch {
		case seen[n]:
		case isOuter(n):
			replacements[n] = standIn(n)
		default:
			for _, arg := range n.Args {
				visit(arg)
			}
		}
		seen[n] = true
	}
	visit(body)
	return g.Substitute(body, replacements), fields
}

// isLinearWhole reports whether a node is a solve, or like one linear in its arguments.
func isLinearWhole(n *expr.Node) bool {
	if p, isFixedPoint := n.Payload.(*fixedPoint); isFixedPoint {
		return p.linear
	}
	_, isWhole := n.Payload.(program.Whole)
	return isWhole
}

// walk visits the nodes of an expression, and those within its fixed points.
func walk(n *expr.Node, visit func(*expr.Node)) {
	n.Contains(func(n *expr.Node) bool {
		visit(n)
		if p, isFixedPoint := n.Payload.(*fixedPoint); isFixedPoint {
			walk(p.body, visit)
		}
		return false
	})
}

// checkIterates refuses a step whose results read the unknown of a fixed point.
func (t *Trace) checkIterates() {
	isIterate := func(n *expr.Node) bool { return strings.HasPrefix(n.Name, iteratePrefix) }
	for _, update := range t.next {
		if update.Contains(isIterate) {
			t.Refuse("a field from inside FixedPoint is used after it; " +
				"compute it again from the field that FixedPoint returns")
		}
	}
}

func (p *fixedPoint) bytes() (shared, each float64) {
	return 0, float64(1+p.plan.Fields()+len(p.standIns)) * p.fieldBytes
}
