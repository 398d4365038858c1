package system

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Dependence says which variables a formula may use.
type Dependence int

// Each allows the variables of the one before it.
const (
	OfPlace  Dependence = iota // x, y, z and the parameters
	OfSample                   // also the random variables
	OfState                    // also u, v and t
)

// whyNoAxis explains, by the number of the mesh's axes, why a formula cannot use a later coordinate.
var whyNoAxis = [...]string{
	1: "the mesh is an interval, with x only",
	2: "the mesh is flat, with x and y only",
}

func (m *System) scope(field string, dependence Dependence) formula.Scope {
	scope := formula.Scope{Names: map[string]*expr.Node{}, Barred: map[string]string{}}
	if _, taken := m.Spec.Random["T"]; m.Spec.T > 0 && !taken {
		scope.Names["T"] = m.Graph.Const(m.Spec.T)
	}
	for name, value := range m.Spec.Parameters {
		scope.Names[name] = m.Graph.Const(value)
	}
	for name := range m.Spec.Random {
		if dependence == OfPlace {
			scope.Barred[name] = field + " is the same for all samples; " +
				"put a random factor into sigma instead"
		} else {
			scope.Names[name] = m.Graph.Var(name)
		}
	}
	for axis, variable := range m.Position {
		if variable != nil {
			scope.Names[variable.Name] = variable
		} else {
			scope.Barred["xyz"[axis:axis+1]] = whyNoAxis[m.Spec.Mesh.Axes()]
		}
	}
	for _, variable := range []*expr.Node{m.U, m.V, m.Time} {
		if dependence == OfState {
			scope.Names[variable.Name] = variable
		} else {
			scope.Barred[variable.Name] = field + " depends on the place alone; " +
				"use x, y, z and parameters"
		}
	}
	scope.Places = m.places(func() []mesh.Point { return m.Spec.Mesh.Points })
	return scope
}

// places tells the parser where a formula is to be evaluated. It is nil for a mesh that is not built.
func (m *System) places(points func() []mesh.Point) func() formula.Places {
	if m.Spec.Mesh.Points == nil {
		return nil
	}
	return func() formula.Places {
		at := points()
		places := formula.Places{Coordinates: map[string][]float64{}, Rounding: m.rounding()}
		for axis, variable := range m.Position[:m.Spec.Mesh.Axes()] {
			places.Coordinates[variable.Name] = coordinates(at, axis)
		}
		return places
	}
}

// Parse adds a formula to the model's graph.
func (m *System) Parse(field string, f Formula, dependence Dependence) (*expr.Node, error) {
	return m.parseIn(m.scope(field, dependence), field, f)
}

// parseAt is Parse for a formula that is evaluated at other points than the nodes.
func (m *System) parseAt(
	points func() []mesh.Point, field string, f Formula, dependence Dependence,
) (*expr.Node, error) {
	scope := m.scope(field, dependence)
	scope.Places = m.places(points)
	return m.parseIn(scope, field, f)
}

func (m *System) parseIn(scope formula.Scope, field string, f Formula) (*expr.Node, error) {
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

func (m *System) checkNames() error {
	for _, name := range slices.Sorted(maps.Keys(m.Spec.Random)) {
		if err := checkName(name); err != nil {
			return err
		}
		if _, twice := m.Spec.Parameters[name]; twice {
			return fmt.Errorf("%s is both a parameter and a random variable; rename one", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m.Spec.Parameters)) {
		if err := checkName(name); err != nil {
			return err
		}
		if value := m.Spec.Parameters[name]; !isFinite(value) {
			return fmt.Errorf("parameter %s is %v; give a finite number", name, value)
		}
	}
	return nil
}

func checkName(name string) error {
	if !formula.IsFreeName(name) || slices.Contains(strings.Fields("u v t x y z"), name) {
		return fmt.Errorf("%q cannot name a parameter; use letters, digits and _, "+
			"and not the name of a variable or function", name)
	}
	return nil
}
