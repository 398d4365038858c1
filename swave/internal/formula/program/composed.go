package program

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/composed"
)

// composedFunctions computes the functions whose Op is NoKernel.
var composedFunctions = map[string]*composed.Function{
	"floor": composed.Floor, "sinh": composed.Sinh, "atan": composed.Atan, "asin": composed.Asin,
	"erf": composed.Erf, "atan2": composed.Atan2, "pow": composed.Pow,
}

// application names a function's value in a pass: f(factor·x), or f(x, y).
type application struct {
	name   string
	pass   int
	factor float64
	x, y   *expr.Node
}

func (p *Plan) applicationOf(n *expr.Node) application {
	a := application{name: n.Function.Name, pass: p.passOf[n], factor: 1, x: n.Args[0]}
	if len(n.Args) > 1 {
		a.y = n.Args[1]
	} else if a.x.Kind == expr.Product && a.x.Args[0].Kind == expr.Constant {
		a.factor = a.x.Args[0].Value
		a.x = a.x.Args[1]
	}
	return a
}

// shareWork lets a function and its derivative use each other's exponentials and logarithms.
// It returns the order with each value before its new readers.
func (p *Plan) shareWork(order []*expr.Node, chosen map[*expr.Node]instruction) []*expr.Node {
	atHand := map[application]*expr.Node{}
	for _, n := range order {
		if n.Kind == expr.Applied {
			atHand[p.applicationOf(n)] = n
		}
	}
	given := map[*expr.Node][]*expr.Node{}
	for _, n := range order {
		in := chosen[n]
		if in.composed == nil {
			continue
		}
		shortcut, needs := shortcutFor(p.applicationOf(n))
		values := lists.Map(needs, func(need application) *expr.Node { return atHand[need] })
		if shortcut != nil && !slices.Contains(values, nil) {
			in.composed = shortcut
			in.ins = slices.Concat(in.ins, values)
			chosen[n] = in
			given[n] = values
		}
	}
	var sorted []*expr.Node
	var place func(*expr.Node) bool
	place = expr.Folder(func(n *expr.Node, _ []bool) bool {
		for _, earlier := range given[n] {
			place(earlier)
		}
		sorted = append(sorted, n)
		return true
	})
	for _, n := range order {
		place(n)
	}
	return sorted
}

func shortcutFor(a application) (*composed.Function, []application) {
	switch {
	case a.name == "sinh":
		a.name = "exp"
		mirrored := a
		mirrored.factor = -a.factor
		return composed.SinhFromExps, []application{a, mirrored}
	case a.name == "pow" && a.y.Kind == expr.Sum && a.y.Args[0].Is(-1):
		a.y = a.y.Args[1]
		return composed.LoweredPow, []application{a}
	}
	return nil, nil
}
