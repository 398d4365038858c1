package system

import (
	"slices"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
)

// Integrand is a function of the state and of the gradient of u, prepared for NewIntegrator.
type Integrand struct {
	node *expr.Node
	plan *program.Plan
	// weights are those of the nodal rule.
	weights []float64
	// inOrder adds node after node, which is slower than the kernel, and what stored sums hold.
	inOrder bool
	// cells is nil for the nodal rule. slopes are the variables u_x, u_y and u_z.
	cells  *cellRule
	slopes []*expr.Node
	// atCorners lists the variables it uses that differ between the corners of a cell.
	atCorners []*expr.Node
}

// NodalIntegrand prepares the sum Σ weights[i]·f(uᵢ, vᵢ, xᵢ, t).
func (m *System) NodalIntegrand(f *expr.Node, weights []float64) *Integrand {
	return &Integrand{node: f, plan: m.Compile(f), weights: weights, inOrder: true}
}

// IntegrandCompiler reads a formula, which may use the gradient if that is offered.
type IntegrandCompiler func(field string, f Formula, offerGradient bool) (*Integrand, error)

// NewIntegrandCompiler returns a compiler whose integrands share one table of the cells.
func (m *System) NewIntegrandCompiler() IntegrandCompiler {
	var slopes []*expr.Node
	nodal := []*expr.Node{m.U, m.V}
	for _, axis := range m.Position {
		if axis != nil {
			// No random variable can have this name.
			slopes = append(slopes, m.Graph.Var("∂u/∂"+axis.Name))
			nodal = append(nodal, axis)
		}
	}
	cells := sync.OnceValue(func() *cellRule { return newCellRule(m.Mesh, len(slopes)) })
	return func(field string, f Formula, offerGradient bool) (*Integrand, error) {
		scope := m.Scope(field, OfState)
		if offerGradient {
			addGradient(&scope, slopes)
		}
		node, err := m.ParseIn(scope, field, f)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(slopes, node.Uses) {
			return &Integrand{node: node, plan: m.Compile(node), weights: m.Space.Shares}, nil
		}
		isUnused := func(variable *expr.Node) bool { return !node.Uses(variable) }
		in := &Integrand{node: node, cells: cells(), slopes: slopes}
		in.atCorners = slices.DeleteFunc(slices.Clone(nodal), isUnused)
		in.plan = program.Compile([]*expr.Node{node}, func(variable *expr.Node) program.Variation {
			// One machine serves all corners, so the place changes between its runs.
			if slices.Contains(nodal, variable) {
				return program.WithNode | program.WithStep
			}
			return m.Variation(variable)
		})
		return in, nil
	}
}

var gradientNames = []string{"u_x", "u_y", "u_z"}

func addGradient(scope *formula.Scope, slopes []*expr.Node) {
	scope.HasGradient = true
	for axis, name := range gradientNames {
		switch isParameter := scope.Names[name] != nil; {
		case isParameter && axis < len(slopes):
			delete(scope.Names, name)
			scope.Barred[name] = "it is both a derivative of u and a parameter or random " +
				"variable; rename that"
		case axis < len(slopes):
			scope.Names[name] = slopes[axis]
		case !isParameter:
			scope.Barred[name] = whyNoAxis[len(slopes)]
		}
	}
}
