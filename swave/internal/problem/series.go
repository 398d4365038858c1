package problem

import (
	"errors"
	"maps"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// otherIndices are the names that people may write for j.
var otherIndices = []string{"i", "k", "l", "m", "n", "J", "K", "N"}

// series lists the formula for j from 1 to count.
func series(f Formula, count int) (modes []system.Formula) {
	for j := 1; j <= count; j++ {
		build := func(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error) {
			if _, isRandom := scope.Barred["j"]; isRandom || scope.Names["j"] != nil {
				return nil, errors.New("j is the index of the series, and also a parameter; " +
					"rename that")
			}
			if j == 2 && f.lacksIndex(field, g, scope) {
				return nil, errors.New("the formula of the series does not depend on j, so all " +
					"its modes are the same; use the index j, as in sqrt(2)*sin(j*pi*x)/j, " +
					"or give a count of 1")
			}
			return f.Build(field, g, withIndex(scope, g.Const(float64(j))))
		}
		modes = append(modes, build)
	}
	return modes
}

func (f Formula) lacksIndex(field string, g *expr.Graph, scope formula.Scope) bool {
	index := g.Var("j")
	node, err := f.Build(field, g, withIndex(scope, index))
	return err == nil && !node.Uses(index)
}

func withIndex(scope formula.Scope, index *expr.Node) formula.Scope {
	scope.Names = maps.Clone(scope.Names)
	scope.Barred = maps.Clone(scope.Barred)
	scope.Names["j"] = index
	for _, name := range otherIndices {
		if scope.Names[name] == nil && scope.Barred[name] == "" {
			scope.Barred[name] = "the index of the series is j; write that, " +
				"or give " + name + " a value among the parameters"
		}
	}
	return scope
}
