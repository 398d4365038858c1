package scheme

import (
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Step is what a Scheme works with on its way from tₙ to tₙ + K. Its methods build new fields from
// the state and the noise, and Next ends the step. Whatever a scheme leaves unused costs nothing.
// If the boundary has a value g, the state is u − g and v − g_t, and F and σ allow for that.
// No method returns an error: a fault makes the helper return one before any sample is run.
type Step struct {
	// K is the step size.
	K float64
	// First is true in the step from t = 0.
	First bool
	// U and V are the state at tₙ.
	U, V Field
	// DW is ΔW and WTilde is ∫ (s − tₙ) dW(s). WHat is the paper's sum for that on a mesh of size
	// K². Like Q and the methods named Sigma, they belong to one noise; see OverNoises.
	DW, WTilde, WHat Field
	// Q is Σ eⱼ(x)², so that DW² has mean K·Q.
	Q Field

	trace *stepping.Trace
	// noise is the place of the step's noise among the terms of the diffusion, unless hasSeveral.
	noise      int
	hasSeveral bool
}

func newStep(trace *stepping.Trace) *Step {
	s := &Step{K: trace.K, First: trace.First, trace: trace}
	s.U = s.field(trace.System.U)
	s.V = s.field(trace.System.V)
	if len(trace.System.Diffusion) == 1 {
		return s.withNoise(0)
	}
	undefined := s.field(trace.Undefined())
	s.DW, s.WTilde, s.WHat, s.Q = undefined, undefined, undefined, undefined
	s.hasSeveral = true
	return s
}

func (s *Step) field(node *expr.Node) Field { return Field{node, s.trace} }

func (s *Step) node(f Field) *expr.Node { return f.nodeIn(s.trace) }

func (s *Step) at(f *expr.Node, u, v Field, delay float64) Field {
	m := s.trace.System
	return s.field(m.At(f, s.node(u), s.node(v), m.Graph.Add(m.Time, m.Graph.Const(delay))))
}

// F returns the drift at (u, v) and time tₙ, node by node. It includes the force of a potential.
func (s *Step) F(u, v Field) Field { return s.FAt(u, v, 0) }

// FAt returns the drift at (u, v) and time tₙ + delay, node by node.
func (s *Step) FAt(u, v Field, delay float64) Field {
	return s.at(s.trace.Force(), u, v, delay)
}

// FPartial returns a partial derivative of F, in the way of SigmaPartial.
func (s *Step) FPartial(by string, u, v Field) Field {
	partial := func(f *expr.Node) *expr.Node { return s.trace.Partial(f, by) }
	return s.at(s.trace.ForceBy(partial), u, v, 0)
}

// Solve returns the w that is zero on the boundary and satisfies w + c·A w = f − A g in the finite
// element sense:
//
//	(M + cK) w = L f − K g
//
// With c = 0 and g = Field{} it projects f. The weight c must be finite and not negative. Each
// value of c is factored once for a whole run.
func (s *Step) Solve(c float64, f, g Field) Field {
	return s.field(s.trace.Solve(c, s.node(f), s.node(g)))
}

// SolveDamped is Solve with the matrix B of the problem's damping, which is 0 if it has none:
//
//	(M + dB + cK) w = L f − K g − B h
//
// h is a velocity, and counts as 0 on a fixed boundary. The weight d must be finite and not
// negative. A scheme that calls neither this nor DampingRate is refused where there is a damping.
func (s *Step) SolveDamped(c, d float64, f, g, h Field) Field {
	return s.field(s.trace.SolveDamped(c, d, s.node(f), s.node(g), s.node(h)))
}

// DampingRate returns the γ in a″ + γa′ + ω²a = 0, which the amplitude a of an eigenfunction obeys
// without forces. It serves the factors given to Spectral, and refuses a damping that varies in
// space.
func (s *Step) DampingRate(omega float64) float64 { return s.trace.DampingRate(omega) }

// FixedPoint returns the x with x = improve(x), for implicit schemes. It applies improve from start
// on until x is settled to rounding, for each sample by itself. improve is called once, and may use
// all of Step but Keep and Next; the fields that it makes from x are valid only within it.
// A sample whose iteration does not converge fails, and the error names a step that should do.
func (s *Step) FixedPoint(start Field, improve func(x Field) Field) Field {
	return s.field(s.trace.FixedPoint(s.node(start), func(x *expr.Node) *expr.Node {
		return s.node(improve(s.field(x)))
	}))
}

// Spectral returns factor(√A) applied to the projection of f: each eigenfunction of frequency ω is
// multiplied by factor(ω), which must be finite. The coefficient a must not be random.
//
// Beyond 1,100 nodes, an even interval with constant a takes a fast sine transform. Any other such
// mesh takes a polynomial in A, good to about 1e-12 of the factor's largest value. There the factor
// must be smooth in ω², as cos(kω) and sin(kω)/ω are and ω is not, or the run is refused; and the
// cost grows with k times [Step.HighestFrequency].
func (s *Step) Spectral(factor func(omega float64) float64, f Field) Field {
	return s.field(s.trace.Spectral(factor, s.node(f)))
}

// HighestFrequency returns the square root of the largest eigenvalue of A on the mesh, which limits
// the step of an explicit scheme. The coefficient a must not be random.
func (s *Step) HighestFrequency() float64 { return s.trace.HighestFrequency() }

// Keep hands a field on to the next step, which reads it with Kept.
// A field that is read must be kept in every step, the first included.
func (s *Step) Keep(name string, f Field) { s.trace.Keep(name, s.node(f)) }

// Kept returns the field that the step before kept under that name.
// The first step has none, so test First before calling it.
func (s *Step) Kept(name string) Field { return s.field(s.trace.Kept(name)) }

// Next sets u and v at tₙ + K. Every branch of Advance must call it.
func (s *Step) Next(u, v Field) { s.trace.Next(s.node(u), s.node(v)) }

// Refuse makes the helper return an error, formatted as by fmt.Errorf, and run nothing.
// Advance goes on, and only the first refusal counts.
func (s *Step) Refuse(format string, args ...any) { s.trace.Refuse(format, args...) }
