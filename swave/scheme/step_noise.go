package scheme

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
)

// Kick returns Σ σᵢ(u, v) ΔWᵢ, the sum over the problem's noises, with σ at the time tₙ.
func (s *Step) Kick(u, v Field) Field {
	return s.OverNoises(func(s *Step) Field { return s.Sigma(u, v).Times(s.DW) })
}

// WeightedKick is Kick with W̃ in the place of ΔW.
func (s *Step) WeightedKick(u, v Field) Field {
	return s.OverNoises(func(s *Step) Field { return s.Sigma(u, v).Times(s.WTilde) })
}

// OverNoises sums a term over the problem's noises. It calls term with a Step in which DW, WTilde,
// WHat, Q and σ are those of one noise. A scheme that uses them outside OverNoises works where
// there is only one, and is refused otherwise.
func (s *Step) OverNoises(term func(s *Step) Field) (sum Field) {
	for i := range s.trace.System.Diffusion {
		sum = sum.Plus(term(s.withNoise(i)))
	}
	return sum
}

func (s *Step) withNoise(term int) *Step {
	copied := *s
	s = &copied
	s.noise, s.hasSeveral = term, false
	s.Q = s.field(s.trace.System.Diffusion[term].Variance)
	s.DW = s.field(s.trace.Noise(term, brownian.Plain))
	s.WTilde = s.field(s.trace.Noise(term, brownian.Weighted))
	s.WHat = s.field(s.trace.Noise(term, brownian.SubMesh))
	return s
}

func (s *Step) term() int {
	if s.hasSeveral {
		return s.trace.SoleTerm()
	}
	return s.noise
}

func (s *Step) sigma() *expr.Node { return s.trace.System.Diffusion[s.term()].Sigma }

// Sigma returns σ at (u, v) and time tₙ, node by node.
func (s *Step) Sigma(u, v Field) Field { return s.at(s.sigma(), u, v, 0) }

func (s *Step) slope(u, v, du, dv Field, dt float64) Field {
	return s.field(s.trace.SigmaSlope(s.term(), s.node(u), s.node(v), s.node(du), s.node(dv), dt))
}

// SigmaU returns D_uσ(u, v)·w. The derivative comes from σ's formula. Where it is infinite it
// counts as 0, and the result has a note; beside such a point it is cut off at a multiple of σ's
// differences over a step. For a Go function, or with Problem.DifferenceQuotient, it is
// (σ(u + K·w, v) − σ(u, v))/K.
func (s *Step) SigmaU(u, v, w Field) Field { return s.slope(u, v, w, Field{}, 0) }

// SigmaV returns D_vσ(u, v)·w, in the way of SigmaU.
func (s *Step) SigmaV(u, v, w Field) Field { return s.slope(u, v, Field{}, w, 0) }

// SigmaRate returns D_uσ(u, v)·v + ∂ₜσ(u, v), the rate at which σ changes between two kicks.
// Derivatives are taken as in SigmaU.
func (s *Step) SigmaRate(u, v Field) Field { return s.slope(u, v, v, Field{}, 1) }

// SigmaPartial returns a partial derivative of σ at (u, v) and time tₙ. by has one of the letters
// u, v and t for each differentiation, and at most six: "v" gives σ_v and "uv" gives σ_uv.
// Where the derivative is infinite it counts as 0, and the result has a note. A Go function gets
// central differences, which are good to about 10 digits for one letter and 7 for two.
func (s *Step) SigmaPartial(by string, u, v Field) Field {
	return s.at(s.trace.Partial(s.sigma(), by), u, v, 0)
}
