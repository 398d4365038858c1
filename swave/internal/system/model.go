// Package system turns a problem into a system that is discrete in space.
package system

import (
	"context"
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
	// Potential is nil if there is none.
	Potential Formula
	Modes     []Formula
	Boundary  Boundary
	// Lumped puts the row sums in the place of the mass matrix.
	Lumped bool
	// A has one entry, or one for each pair of axes.
	A [][]Formula
	// Kernel, if set, is a covariance whose modes are to hold KernelShare of its variance.
	Kernel      Formula
	KernelShare float64
	// Rough, if set, is the noise in place of modes.
	Rough      *Roughness
	Parameters map[string]float64
	Random     map[string]Law
	// Context may cancel the set-up. It may be nil.
	Context context.Context
	// Quotient replaces derivatives of σ by difference quotients.
	Quotient bool
}

// System is the discrete system. Workers share it once all schemes are traced.
type System struct {
	Spec  Spec
	Space *fem.Space
	Graph *expr.Graph

	// The variables of formulas. Variance is q = Σ eⱼ².
	U, V, Time, Variance *expr.Node
	Position             [3]*expr.Node

	U0, V0, F, Sigma *expr.Node
	// Potential is nil if there is none. F is its force plus Forcing, the F that was given.
	Potential, Forcing *expr.Node
	// Drive is nil unless the boundary has a value g. The state is then u − g and v − g_t, and U0,
	// V0, F, Forcing and Sigma are written in terms of it. The potential is not.
	Drive *Drive
	// Noise is nil in a sketch. ModeCount is its number of modes; SetNoise sets both.
	Noise     Noise
	ModeCount int

	// KernelShare is the share of a covariance's variance that the modes hold.
	KernelShare float64
	// Projected counts the modes that the mesh cannot resolve. They enter by their L² projection.
	Projected int
	// RoughKernel says that the covariance varies too fast for the mesh and for its refinements.
	RoughKernel bool
	// Sizes is set by Examine.
	Sizes Sizes
	// RandomMedium says that each sample has its own a.
	RandomMedium bool

	// coefficient is a, row by row. coefficientPlan computes it where it is random.
	coefficient     []*expr.Node
	coefficientPlan *program.Plan
	// given holds u₀, v₀, F and σ in terms of u and v themselves.
	given [4]*expr.Node
	// initialPlan computes u₀ and v₀.
	initialPlan *program.Plan
	gauge       func() *gauge
	// box has the lowest and the highest coordinates of the mesh.
	box func() [2]mesh.Point
	// rounding is how far a coordinate may be from the one that was meant.
	rounding func() float64
	// Units returns sizes that are the same for every seed and sample.
	Units func() Sizes
	// fields spreads a nodal function over the lanes, when a formula first needs it.
	fields map[*expr.Node]func() *lanes.Operand
}

func newVariables(spec Spec) *System {
	g := expr.NewGraph()
	m := &System{
		Spec:     spec,
		Graph:    g,
		U:        g.Var("u"),
		V:        g.Var("v"),
		Time:     g.Var("t"),
		Variance: g.Var("Σe²"),
		fields:   map[*expr.Node]func() *lanes.Operand{},
	}
	m.fields[m.Variance] = spread(func() []float64 { return m.Noise.Variance() })
	m.gauge = sync.OnceValue(func() *gauge { return newGauge(spec.Mesh) })
	m.box = sync.OnceValue(func() (box [2]mesh.Point) {
		box[0], box[1] = spec.Mesh.Bounds()
		return box
	})
	m.rounding = sync.OnceValue(spec.Mesh.Rounding)
	m.Units = sync.OnceValue(m.measureUnits)
	for axis := range spec.Mesh.Axes() {
		m.Position[axis] = g.Var("xyz"[axis : axis+1])
		atNodes := func() []float64 { return coordinates(spec.Mesh.Points, axis) }
		m.fields[m.Position[axis]] = spread(atNodes)
	}
	return m
}

// New discretises a problem.
func New(spec Spec) (*System, error) {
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
	m.initialPlan = program.Compile([]*expr.Node{m.U0, m.V0}, m.Variation)
	if err := m.addPotentialForce(); err != nil {
		return nil, err
	}
	m.given = [...]*expr.Node{m.U0, m.V0, m.F, m.Sigma}
	if err := m.addDrive(); err != nil {
		return nil, err
	}
	return m, nil
}

// Sketch reads the equation's formulas and computes nothing.
// Of the mesh it needs the dimension only.
func Sketch(spec Spec) (*System, error) {
	m := newVariables(spec)
	stages := []func() error{m.checkNames, m.parseEquation, m.parsePotential, m.parseCoefficient}
	for _, stage := range stages {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// Bytes estimates the memory of the model, and of each Batch.
func (m *System) Bytes() (shared, each float64) {
	nodes := m.Space.Nodes()
	cells := len(m.Spec.Mesh.Cells)
	entries := len(m.Space.Columns)
	dim := m.Spec.Mesh.Axes()
	// The coordinates and the variance are spread over the lanes.
	spreadBytes := (dim + 1) * nodes * lanes.RowBytes
	ofNoise, ofFill := m.Noise.Bytes()
	shared = float64(100*cells+60*entries+spreadBytes) + ofNoise
	each = float64(5*nodes*lanes.RowBytes) + ofFill
	if m.RandomMedium {
		rows := entries + (m.coefficientPlan.Fields()+dim)*cells
		each += float64(rows * lanes.RowBytes)
	}
	return shared, each
}

func (m *System) parseEquation() (err error) {
	if m.U0, err = m.Parse("u0", m.Spec.U0, OfSample); err != nil {
		return err
	}
	if m.V0, err = m.Parse("v0", m.Spec.V0, OfSample); err != nil {
		return err
	}
	if m.F, err = m.Parse("F", m.Spec.F, OfState); err != nil {
		return err
	}
	m.Forcing = m.F
	m.Sigma, err = m.Parse("sigma", m.Spec.Sigma, OfState)
	return err
}
