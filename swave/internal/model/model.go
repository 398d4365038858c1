// Package model turns a problem into a system that is discrete in space.
package model

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Formula adds text or a Go function to a graph. field is its name in messages.
type Formula func(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error)

// Spec is a problem before discretisation.
type Spec struct {
	Mesh             *mesh.Mesh
	T                float64
	U0, V0, F, Sigma Formula
	Modes            []Formula
	// Cuts are the conditions by which the mesh was cut.
	Cuts []Formula
	// A has one entry, or one for each pair of axes.
	A [][]Formula
	// Kernel, if set, is a covariance whose modes are to hold KernelShare of its variance.
	Kernel      Formula
	KernelShare float64
	Parameters  map[string]float64
	Random      map[string]Law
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

	// KernelShare is the share of a covariance's variance that the modes hold.
	KernelShare float64
	// Projected counts the modes that the mesh cannot resolve, which enter by their L² projection.
	Projected int
	// RoughKernel says that the covariance varies too fast for the mesh and for its refinements.
	RoughKernel bool
	// Sizes is set by Examine.
	Sizes Sizes
	// RandomMedium says that each sample has its own a.
	RandomMedium bool

	// coefficient is a, row by row. medium computes it where it is random.
	coefficient     []*expr.Node
	initial, medium *program.Plan
	gauge           func() *gauge
	// fields spreads a nodal function over the lanes, when a formula first needs it.
	fields map[*expr.Node]func() *lanes.Operand
}

func newVariables(spec Spec) *Model {
	g := expr.NewGraph()
	m := &Model{Spec: spec, Graph: g, U: g.Var("u"), V: g.Var("v"), Time: g.Var("t"), Variance: g.Var("Σe²")}
	m.fields = map[*expr.Node]func() *lanes.Operand{m.Variance: spread(m.variance)}
	m.gauge = sync.OnceValue(func() *gauge { return newGauge(spec.Mesh) })
	for axis := range spec.Mesh.Dim {
		m.Position[axis] = g.Var("xyz"[axis : axis+1])
		m.fields[m.Position[axis]] = spread(func() []float64 { return coordinates(spec.Mesh.Points, axis) })
	}
	return m
}

// New discretises a problem.
func New(spec Spec) (*Model, error) {
	m, err := Sketch(spec)
	if err != nil {
		return nil, err
	}
	if err := m.assemble(); err != nil {
		return nil, err
	}
	if err := m.discretiseModes(); err != nil {
		return nil, err
	}
	m.initial = program.Compile([]*expr.Node{m.U0, m.V0}, m.Variation)
	return m, nil
}

// Sketch reads the equation's formulas and computes nothing. Of the mesh it needs the dimension only.
func Sketch(spec Spec) (*Model, error) {
	m := newVariables(spec)
	for _, stage := range []func() error{m.checkNames, m.parseEquation, m.parseCoefficient} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// Revisions says what release 0.1.0 did wrong for this model, each reason after "Release 0.1.0 …".
func (m *Model) Revisions() []string {
	reasons := slices.Clone(m.Graph.Revisions())
	if m.Projected > 0 {
		reasons = append(reasons, "interpolated modes that the mesh cannot resolve")
	}
	for _, condition := range m.Spec.Cuts {
		// The mesh is cut already, so the condition has no fault.
		cut := newVariables(Spec{Mesh: m.Spec.Mesh, Parameters: m.Spec.Parameters})
		_, _ = cut.Parse("without", condition, OfPlace)
		reasons = append(reasons, cut.Graph.Revisions()...)
	}
	return reasons
}

// Cut removes the cells at whose centre a condition holds.
func Cut(grid *mesh.Mesh, condition Formula, parameters map[string]float64) (*mesh.Mesh, error) {
	m := newVariables(Spec{Mesh: grid, Parameters: parameters})
	f, err := m.Parse("the mesh's without", condition, OfPlace)
	if err != nil {
		return nil, err
	}
	holds := m.evaluate(f, grid.Centroids(), nil)
	if cell := slices.IndexFunc(holds, func(x float64) bool { return x != 0 && x != 1 }); cell >= 0 {
		return nil, fmt.Errorf("the mesh's without is %v at %s; write a condition, such as x < 0.5", holds[cell], grid.Place(grid.Centroid(cell)))
	}
	return grid.Without(func(cell int) bool { return holds[cell] == 1 })
}

// Bytes estimates the memory of the model, and of each Batch.
func (m *Model) Bytes() (shared, each float64) {
	nodes, cells, entries := m.Space.Nodes(), len(m.Spec.Mesh.Cells), len(m.Space.Columns)
	shared, each = float64(100*cells+60*entries+8*len(m.Modes)+(m.Spec.Mesh.Dim+1)*nodes*lanes.RowBytes), float64(5*nodes*lanes.RowBytes)
	if m.RandomMedium {
		each += float64((entries + (m.medium.Fields()+m.Spec.Mesh.Dim)*cells) * lanes.RowBytes)
	}
	return shared, each
}

func (m *Model) checkNames() error {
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
		return fmt.Errorf("%q cannot name a parameter; use letters, digits and _, and not the name of a variable or function", name)
	}
	return nil
}

func (m *Model) parseEquation() (err error) {
	if m.U0, err = m.Parse("u0", m.Spec.U0, OfSample); err != nil {
		return err
	}
	if m.V0, err = m.Parse("v0", m.Spec.V0, OfSample); err != nil {
		return err
	}
	if m.F, err = m.Parse("F", m.Spec.F, OfState); err != nil {
		return err
	}
	m.Sigma, err = m.Parse("sigma", m.Spec.Sigma, OfState)
	return err
}

// Variation describes a variable to package program. Those that the model does not know are a scheme's state.
func (m *Model) Variation(variable *expr.Node) program.Variation {
	switch {
	case variable == m.Time:
		return program.WithStep
	case m.isRandom(variable):
		return 0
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
