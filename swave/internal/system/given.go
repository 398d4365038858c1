package system

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/feature"
)

// Role says how a formula enters a study.
type Role int

// The roles of formulas.
const (
	Initial Role = iota
	Force
	Coefficient
	BoundaryValue
	Mode
	// Observable is read at the times of the result, and Functional at the last one.
	Observable
	Functional
)

// Given is a formula as the user gave it, under its name in notes.
type Given struct {
	Name    string
	Role    Role
	Formula Formula
}

// Given lists the model's formulas, with its first modes only.
func (m *System) Given(modes int) []Given {
	spec := m.Spec
	list := []Given{
		{"u0", Initial, spec.U0}, {"v0", Initial, spec.V0}, {"F", Force, spec.F}, {"σ", Force, spec.Sigma},
		{"The potential", Force, spec.Potential}, {"The boundary's value", BoundaryValue, spec.Boundary.Value},
	}
	for _, entry := range slices.Concat(spec.A...) {
		list = append(list, Given{"a", Coefficient, entry})
	}
	for j, mode := range spec.Modes[:min(modes, len(spec.Modes))] {
		list = append(list, Given{fmt.Sprint("Mode ", j+1), Mode, mode})
	}
	return slices.DeleteFunc(list, func(given Given) bool { return given.Formula == nil })
}

// Reader returns a model that has only variables, to read formulas without a trace in m.
func (m *System) Reader() *System {
	reader := newVariables(m.Spec)
	reader.box = m.box
	return reader
}

// Read parses a formula of any role. It returns nil for a Go function or a faulty formula.
func (m *System) Read(given Given) *expr.Node {
	scope := m.scope(given.Name, OfState)
	scope.Places = nil // the margin for rounding would pass for a narrow feature
	if given.Role == Observable {
		addGradient(&scope, slices.Repeat([]*expr.Node{m.U}, m.Spec.Mesh.Axes()))
	}
	if f, err := m.parseIn(scope, given.Name, given.Formula); err == nil && !f.IsOpaque() {
		return f
	}
	return nil
}

// Function returns a formula, which must not be opaque, as a function of the place and the time.
// u and v have the values of state, and each random variable a usual value.
func (m *System) Function(f *expr.Node, state Sizes) *feature.Function {
	axes := append(slices.Clone(m.Position[:]), m.Time)
	var domain feature.Box
	for axis, variable := range axes {
		if variable != nil && f.Uses(variable) {
			domain.Low[axis], domain.High[axis] = m.bounds(variable)
		}
	}
	held := func(variable *expr.Node) float64 {
		if law, isRandom := m.Spec.Random[variable.Name]; isRandom {
			return law.Offset + probedTime*law.Scale
		}
		if variable == m.V {
			return state.V
		}
		return state.U
	}
	const mostTerms = 24
	function := &feature.Function{Domain: domain, Bounds: expr.Enclose(f, axes, held)}
	for _, term := range expr.Terms(f) {
		if len(function.Terms) < mostTerms && slices.ContainsFunc(axes, term.Uses) {
			function.Terms = append(function.Terms, expr.Enclose(term, axes, held))
		}
	}
	return function
}
