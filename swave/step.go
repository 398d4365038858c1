package swave

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
)

// Step is what a Scheme works with on its way from tₙ to tₙ + K. Whatever it leaves unused costs nothing.
type Step struct {
	// K is the step size.
	K float64
	// First is true in the step from t = 0.
	First bool
	// U and V are the state at tₙ.
	U, V Field
	// DW is ΔW, WTilde is ∫ (s − tₙ) dW(s), and WHat is the paper's sum for it on a mesh of size K².
	DW, WTilde, WHat Field
	// Q is Σ eⱼ(x)², so that DW² has mean K·Q.
	Q Field

	trace *stepping.Trace
}

// Field is a function of x within a Step, such as u or σ·ΔW. The zero value is the function 0.
type Field struct {
	node  *expr.Node
	trace *stepping.Trace
}

func newStep(trace *stepping.Trace) *Step {
	s, m := &Step{K: trace.K, First: trace.First, trace: trace}, trace.Model
	s.U, s.V, s.Q = s.field(m.U), s.field(m.V), s.field(m.Variance)
	s.DW, s.WTilde, s.WHat = s.field(trace.Noise(noise.Plain)), s.field(trace.Noise(noise.Weighted)), s.field(trace.Noise(noise.SubMesh))
	return s
}

func (s *Step) field(node *expr.Node) Field { return Field{node, s.trace} }

func (s *Step) node(f Field) *expr.Node {
	if f.trace != s.trace {
		if f.trace != nil {
			s.Refuse("a field comes from another call of Advance; hand it on with Keep and Kept instead")
		}
		return s.trace.Model.Graph.Const(0)
	}
	return f.node
}

// Plus returns the sum of f and the others.
func (f Field) Plus(others ...Field) Field {
	for _, g := range others {
		if f.trace == nil {
			f = g
		} else {
			f.node = f.trace.Model.Graph.Add(f.node, (&Step{trace: f.trace}).node(g))
		}
	}
	return f
}

// Minus returns f − g.
func (f Field) Minus(g Field) Field { return f.Plus(g.Scale(-1)) }

// Times returns the product of f and g at each node.
func (f Field) Times(g Field) Field {
	if f.trace != nil {
		f.node = f.trace.Model.Graph.Mul(f.node, (&Step{trace: f.trace}).node(g))
	}
	return f
}

// Scale returns c·f.
func (f Field) Scale(c float64) Field {
	if f.trace != nil {
		if math.IsNaN(c) || math.IsInf(c, 0) {
			f.trace.Refuse("Scale got %v; check the scheme's coefficients", c)
		}
		f.node = f.trace.Model.Graph.Scale(c, f.node)
	}
	return f
}

func (s *Step) at(f *expr.Node, u, v Field, delay float64) Field {
	m := s.trace.Model
	return s.field(m.At(f, s.node(u), s.node(v), m.Graph.Add(m.Time, m.Graph.Const(delay))))
}

// F returns the drift at (u, v) and time tₙ.
func (s *Step) F(u, v Field) Field { return s.at(s.trace.Model.F, u, v, 0) }

// FAt returns the drift at (u, v) and time tₙ + delay.
func (s *Step) FAt(u, v Field, delay float64) Field { return s.at(s.trace.Model.F, u, v, delay) }

// Sigma returns σ at (u, v) and time tₙ.
func (s *Step) Sigma(u, v Field) Field { return s.at(s.trace.Model.Sigma, u, v, 0) }

func (s *Step) slope(u, v, du, dv Field, dt float64) Field {
	return s.field(s.trace.SigmaSlope(s.node(u), s.node(v), s.node(du), s.node(dv), dt))
}

// SigmaU returns D_uσ(u, v)·w.
func (s *Step) SigmaU(u, v, w Field) Field { return s.slope(u, v, w, Field{}, 0) }

// SigmaV returns D_vσ(u, v)·w.
func (s *Step) SigmaV(u, v, w Field) Field { return s.slope(u, v, Field{}, w, 0) }

// SigmaRate returns D_uσ(u, v)·v + ∂ₜσ(u, v).
func (s *Step) SigmaRate(u, v Field) Field { return s.slope(u, v, v, Field{}, 1) }

// Solve returns the w that is zero on the boundary and satisfies w + c·A w = f − A g in the finite
// element sense: (M + cK) w = L f − K g. With c = 0 and g = Field{} it projects f.
func (s *Step) Solve(c float64, f, g Field) Field {
	return s.field(s.trace.Solve(c, s.node(f), s.node(g)))
}

// Spectral returns factor(√A) applied to the projection of f. It needs all eigenfunctions, so the mesh may have up to 1,100 nodes.
func (s *Step) Spectral(factor func(omega float64) float64, f Field) Field {
	return s.field(s.trace.Spectral(factor, s.node(f)))
}

// HighestFrequency returns the square root of the largest eigenvalue of A on the mesh.
func (s *Step) HighestFrequency() float64 { return s.trace.HighestFrequency() }

// Keep hands a field on to the next step.
func (s *Step) Keep(name string, f Field) { s.trace.Keep(name, s.node(f)) }

// Kept returns the field that the step before kept under that name.
func (s *Step) Kept(name string) Field { return s.field(s.trace.Kept(name)) }

// Next sets the state at tₙ + K.
func (s *Step) Next(u, v Field) { s.trace.Next(s.node(u), s.node(v)) }

// Refuse makes the helper return an error instead of running.
func (s *Step) Refuse(format string, args ...any) { s.trace.Refuse(format, args...) }
