package model

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Dependence says which variables a formula may use.
type Dependence int

// Each allows the variables of the one before it.
const (
	OfPlace  Dependence = iota // x, y, z and the parameters
	OfSample                   // also the random variables
	OfState                    // also u, v and t
)

func (m *Model) scope(field string, dependence Dependence) formula.Scope {
	scope := formula.Scope{Names: map[string]*expr.Node{}, Barred: map[string]string{}}
	if _, taken := m.Spec.Random["T"]; m.Spec.T > 0 && !taken {
		scope.Names["T"] = m.Graph.Const(m.Spec.T)
	}
	for name, value := range m.Spec.Parameters {
		scope.Names[name] = m.Graph.Const(value)
	}
	for name := range m.Spec.Random {
		if dependence == OfPlace {
			scope.Barred[name] = field + " is the same for all samples; put a random factor into sigma instead"
		} else {
			scope.Names[name] = m.Graph.Var(name)
		}
	}
	for axis, variable := range m.Position {
		if variable != nil {
			scope.Names[variable.Name] = variable
		} else {
			scope.Barred["xyz"[axis:axis+1]] = [...]string{1: "the mesh is an interval, with x only", "the mesh is flat, with x and y only"}[m.Spec.Mesh.Dim]
		}
	}
	for _, variable := range []*expr.Node{m.U, m.V, m.Time} {
		if dependence == OfState {
			scope.Names[variable.Name] = variable
		} else {
			scope.Barred[variable.Name] = field + " depends on the place alone; use x, y, z and parameters"
		}
	}
	return scope
}

// Parse adds a formula to the model's graph.
func (m *Model) Parse(field string, f Formula, dependence Dependence) (*expr.Node, error) {
	return m.parseIn(m.scope(field, dependence), field, f)
}

func (m *Model) parseIn(scope formula.Scope, field string, f Formula) (*expr.Node, error) {
	m.Graph.KeepRange(true)
	node, err := f(field, m.Graph, scope)
	if err == nil && expr.AlwaysOverflows(node) {
		// With its constants merged, the parser points at the part that overflows.
		m.Graph.KeepRange(false)
		_, err = f(field, m.Graph, scope)
		m.Graph.KeepRange(true)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", field, err)
	}
	m.reviseOverflow(node)
	return node, nil
}
