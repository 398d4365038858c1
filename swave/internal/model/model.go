// Package model turns a problem into a system that is discrete in space.
package model

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/expr"
	"github.com/stochwave/stochwave/swave/internal/fem"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/lanes"
	"github.com/stochwave/stochwave/swave/internal/mesh"
	"github.com/stochwave/stochwave/swave/internal/program"
)

// Formula adds text or a Go function to a graph. field is its name in messages.
type Formula func(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error)

// Spec is a problem before discretisation.
type Spec struct {
	Mesh             *mesh.Mesh
	T                float64
	U0, V0, F, Sigma Formula
	Modes            []Formula
	Parameters       map[string]float64
	// Quotient replaces derivatives of σ by difference quotients.
	Quotient bool
}

// Model is the discrete system. Workers share it once all schemes are traced.
type Model struct {
	Spec  Spec
	Space *fem.Space
	Graph *expr.Graph

	// The variables of formulas. Variance is q = Σ eⱼ².
	U, V, Time, Variance *expr.Node
	Position             [3]*expr.Node

	U0, V0, F, Sigma *expr.Node
	// Modes holds the value of each mode at each node, node by node.
	Modes     []float64
	ModeCount int

	initial *program.Plan
	// fields spreads a nodal function over the lanes, when a formula first needs it.
	fields map[*expr.Node]func() *lanes.Operand
}

// New discretises a problem.
func New(spec Spec) (*Model, error) {
	g := expr.NewGraph()
	m := &Model{Spec: spec, Graph: g, U: g.Var("u"), V: g.Var("v"), Time: g.Var("t"), Variance: g.Var("Σe²")}
	m.fields = map[*expr.Node]func() *lanes.Operand{m.Variance: spread(m.variance)}
	for axis := range spec.Mesh.Dim {
		m.Position[axis] = g.Var("xyz"[axis : axis+1])
		m.fields[m.Position[axis]] = spread(func() []float64 { return coordinates(spec.Mesh.Points, axis) })
	}
	for _, stage := range []func() error{m.checkNames, m.parseEquation, m.assemble, m.interpolateModes} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	m.initial = program.Compile([]*expr.Node{m.U0, m.V0}, m.Variation)
	return m, nil
}

func (m *Model) checkNames() error {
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
		return fmt.Errorf("%q cannot name a parameter; use letters, digits and _, and not the name of a variable or function", name)
	}
	return nil
}

func (m *Model) parseEquation() (err error) {
	if m.U0, err = m.Parse("u0", m.Spec.U0, OfPlace); err != nil {
		return err
	}
	if m.V0, err = m.Parse("v0", m.Spec.V0, OfPlace); err != nil {
		return err
	}
	if m.F, err = m.Parse("F", m.Spec.F, OfState); err != nil {
		return err
	}
	m.Sigma, err = m.Parse("sigma", m.Spec.Sigma, OfState)
	return err
}

func (m *Model) assemble() error {
	m.Space = fem.NewSpace(m.Spec.Mesh, func(int) fem.Tensor { return fem.Isotropic(1) })
	return nil
}

// Dependence says which variables a formula may use.
type Dependence int

// Each allows the variables of the one before it.
const (
	OfPlace Dependence = iota // x, y, z and the parameters
	OfState                   // also u, v and t
)

func (m *Model) scope(field string, dependence Dependence) formula.Scope {
	scope := formula.Scope{Names: map[string]*expr.Node{}, Barred: map[string]string{}}
	for name, value := range m.Spec.Parameters {
		scope.Names[name] = m.Graph.Const(value)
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
	node, err := f(field, m.Graph, m.scope(field, dependence))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", field, err)
	}
	return node, nil
}

// Variation describes a variable to package program. Those that the model does not know are a scheme's state.
func (m *Model) Variation(variable *expr.Node) program.Variation {
	switch {
	case variable == m.Time:
		return program.WithStep
	case m.fields[variable] != nil:
		return program.WithNode
	}
	return program.WithNode | program.WithStep
}

// At returns f, which is F, σ or a derivative, at other arguments.
func (m *Model) At(f, u, v, t *expr.Node) *expr.Node {
	return m.Graph.Substitute(f, map[*expr.Node]*expr.Node{m.U: u, m.V: v, m.Time: t})
}

// evaluate computes a formula at points; values gives its variables other than x, y and z.
func (m *Model) evaluate(f *expr.Node, points []mesh.Point, values map[*expr.Node][]float64) []float64 {
	all := map[*expr.Node][]float64{}
	maps.Copy(all, values)
	for axis, variable := range m.Position[:m.Spec.Mesh.Dim] {
		all[variable] = coordinates(points, axis)
	}
	return program.Evaluate(f, len(points), all)
}

func coordinates(points []mesh.Point, axis int) []float64 {
	values := make([]float64, len(points))
	for i, p := range points {
		values[i] = p[axis]
	}
	return values
}

func spread(values func() []float64) func() *lanes.Operand {
	return sync.OnceValue(func() *lanes.Operand { return lanes.Field(lanes.Spread(values())) })
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
