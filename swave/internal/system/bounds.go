package system

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/feature"
)

// Reader returns variables in which to read formulas without a trace in m.
func (m *Variables) Reader() *Variables {
	reader := NewVariables(m.Mesh, m.T, m.Parameters, m.Random)
	reader.box = m.box
	return reader
}

// Read parses any formula for Function, where u stands in for its gradient. It returns nil for a Go
// function or a faulty formula.
func (m *Variables) Read(given Formula) *expr.Node {
	scope := m.Scope("", OfState)
	scope.Places = nil // the margin for rounding would pass for a narrow feature
	isTaken := func(name string) bool { return scope.Names[name] != nil }
	if !slices.ContainsFunc(gradientNames, isTaken) {
		addGradient(&scope, slices.Repeat([]*expr.Node{m.U}, m.Mesh.Axes()))
	}
	if f, err := m.ParseIn(scope, "", given); err == nil && !f.IsOpaque() {
		return f
	}
	return nil
}

// Function returns a formula, which must not be opaque, as a function of the place and the time.
// u and v have the values of state, and each random variable a usual value.
func (m *Variables) Function(f *expr.Node, state Sizes) *feature.Function {
	axes := append(slices.Clone(m.Position[:]), m.Time)
	var domain feature.Box
	for axis, variable := range axes {
		if variable != nil && f.Uses(variable) {
			domain.Low[axis], domain.High[axis] = m.Range(variable)
		}
	}
	held := func(variable *expr.Node) float64 {
		if law, isRandom := m.Random[variable.Name]; isRandom {
			return law.Offset + ProbedTime*law.Scale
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

// Range returns the bounds within which a variable is taken to stay.
func (m *Variables) Range(variable *expr.Node) (low, high float64) {
	if variable == m.Time {
		return 0, m.T
	}
	if axis := slices.Index(m.Position[:], variable); axis >= 0 && m.Mesh.Points != nil {
		box := m.box()
		return box[0][axis], box[1][axis]
	}
	// A gentle formula such as 1/(1+exp(−u)) overflows only in a sample that fails in any case.
	return -100, 100
}
