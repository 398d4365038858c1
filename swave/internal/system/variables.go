package system

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Variables are what formulas on a mesh are written in, with the graph that holds those formulas.
type Variables struct {
	Mesh       *mesh.Mesh
	T          float64
	Parameters map[string]float64
	Random     map[string]Law

	Graph      *expr.Graph
	U, V, Time *expr.Node
	// Position is nil beyond the mesh's axes.
	Position [3]*expr.Node

	// box has the lowest and the highest coordinates of the mesh.
	box func() [2]mesh.Point
	// rounding is how far a coordinate may be from the one that was meant.
	rounding func() float64
	// fields spreads a nodal function over the lanes, when a formula first needs it.
	fields map[*expr.Node]func() *lanes.Operand
}

// NewVariables starts a new graph. To read formulas, the mesh needs no more than its dimension.
func NewVariables(
	grid *mesh.Mesh, final float64, parameters map[string]float64, random map[string]Law,
) *Variables {
	g := expr.NewGraph()
	m := &Variables{
		Mesh: grid, T: final, Parameters: parameters, Random: random,
		Graph: g, U: g.Var("u"), V: g.Var("v"), Time: g.Var("t"),
		rounding: sync.OnceValue(grid.Rounding),
		fields:   map[*expr.Node]func() *lanes.Operand{},
	}
	m.box = sync.OnceValue(func() (box [2]mesh.Point) {
		box[0], box[1] = grid.Bounds()
		return box
	})
	for axis := range grid.Axes() {
		m.Position[axis] = g.Var("xyz"[axis : axis+1])
		m.fields[m.Position[axis]] = spread(func() []float64 { return Coordinates(grid.Points, axis) })
	}
	return m
}

// Formula adds text or a Go function to a graph. field is its name in messages.
type Formula func(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error)

// Dependence says which variables a formula may use.
type Dependence int

// Each allows the variables of the one before it.
const (
	OfPlace  Dependence = iota // x, y, z and the parameters
	OfSample                   // also the random variables
	OfState                    // also u, v and t
)

// whyNoAxis explains, by the number of the mesh's axes, why a formula cannot use a later
// coordinate.
var whyNoAxis = [...]string{
	1: "the mesh is an interval, with x only",
	2: "the mesh is flat, with x and y only",
}

// Scope lists the names that a formula may use. field is its name in messages.
func (m *Variables) Scope(field string, dependence Dependence) formula.Scope {
	scope := formula.Scope{Names: map[string]*expr.Node{}, Barred: map[string]string{}}
	if _, taken := m.Random["T"]; m.T > 0 && !taken {
		scope.Names["T"] = m.Graph.Const(m.T)
	}
	for name, value := range m.Parameters {
		scope.Names[name] = m.Graph.Const(value)
	}
	for name := range m.Random {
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
			scope.Barred["xyz"[axis:axis+1]] = whyNoAxis[m.Mesh.Axes()]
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
	scope.Places = m.places(func() []mesh.Point { return m.Mesh.Points })
	return scope
}

// places tells the parser where a formula is to be evaluated. It is nil for a mesh that is not
// built.
func (m *Variables) places(points func() []mesh.Point) func() formula.Places {
	if m.Mesh.Points == nil {
		return nil
	}
	return func() formula.Places {
		at := points()
		places := formula.Places{Coordinates: map[string][]float64{}, Rounding: m.rounding()}
		for axis, variable := range m.Position[:m.Mesh.Axes()] {
			places.Coordinates[variable.Name] = Coordinates(at, axis)
		}
		return places
	}
}

// Parse adds a formula to the graph.
func (m *Variables) Parse(field string, f Formula, dependence Dependence) (*expr.Node, error) {
	return m.ParseIn(m.Scope(field, dependence), field, f)
}

// ParseAt is Parse for a formula that is evaluated at other points than the nodes.
func (m *Variables) ParseAt(
	points func() []mesh.Point, field string, f Formula, dependence Dependence,
) (*expr.Node, error) {
	scope := m.Scope(field, dependence)
	scope.Places = m.places(points)
	return m.ParseIn(scope, field, f)
}

// ParseIn is Parse in a scope that the caller has changed.
func (m *Variables) ParseIn(scope formula.Scope, field string, f Formula) (*expr.Node, error) {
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
	m.Graph.Log.Formulas = append(m.Graph.Log.Formulas, node)
	return node, nil
}

// CheckNames refuses parameters and random variables that formulas could not use.
func (m *Variables) CheckNames() error {
	for _, name := range slices.Sorted(maps.Keys(m.Random)) {
		if err := checkName(name); err != nil {
			return err
		}
		if _, twice := m.Parameters[name]; twice {
			return fmt.Errorf("%s is both a parameter and a random variable; rename one", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m.Parameters)) {
		if err := checkName(name); err != nil {
			return err
		}
		if value := m.Parameters[name]; !magnitude.IsFinite(value) {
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
