package scheme

import (
	"fmt"
	"math"
)

// Paper is the (α, β) scheme of Feng, Panda and Prohl, "Higher order time discretization for the
// stochastic semilinear wave equation with multiplicative noise". With θ = βk^β, and σ and D_uσ
// taken at (uⁿ, (vⁿ + vⁿ⁻¹)/2), for n ≥ 1:
//
//	(M + k/2 B + k²(1+θ)/2 K) vⁿ⁺¹ = (M − k/2 B) vⁿ − k K((1+θ)/2 uⁿ + (1−θ)/2 uⁿ⁻¹)
//	                                 + L(σ ΔW + α D_uσ vⁿ W̃ + k/2 (3Fⁿ − Fⁿ⁻¹))
//	uⁿ⁺¹ = uⁿ + k vⁿ⁺¹
//
// It starts with (M + k/2 B)(u¹ − u⁰ − k v⁰) = −k²/2 (K u⁰ + B v⁰) + L(k² F⁰ + (k + k²) σ⁰ ΔW).
// We measure the order 1, or ½ where σ depends on v. The zero value is the (0, 0) scheme.
type Paper struct {
	// Alpha, 0 or 1, switches on the term D_uσ·v·W̃.
	Alpha float64
	// Beta ≥ 0 sets the damping. The paper asks for 0 < β < ½ where F or σ depends on v.
	Beta float64
	// PrintedStart takes v¹ as the paper's section 6 prints it, and not as (u¹ − u⁰)/k.
	PrintedStart bool
	// SubMesh uses the paper's Ŵ, at 1/k draws a step, in place of the exact W̃.
	SubMesh bool
}

// Info implements Scheme.
func (p Paper) Info() SchemeInfo {
	info := SchemeInfo{fmt.Sprintf("paper (%g, %g)", p.Alpha, p.Beta), firstOrder}
	if p.SubMesh {
		info.Name += " with Ŵ"
	}
	if p.PrintedStart {
		info.Name += ", printed start"
		info.Order = Orders{Additive: 0.5, SigmaOfU: 0.5, FOfV: 0.5, SigmaOfV: 0.5}
	}
	return info
}

// Advance implements Scheme.
func (p Paper) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	theta := p.Beta * math.Pow(k, p.Beta)
	drift := s.F(u, v)
	if p.Alpha != 0 && p.Alpha != 1 || !(p.Beta >= 0) || math.IsInf(p.Beta, 0) {
		s.Refuse("alpha must be 0 or 1, and beta at least 0")
	}
	s.Keep("u", u)
	s.Keep("v", v)
	s.Keep("F", drift)
	if s.First {
		p.start(s)
		return
	}
	vMid := v.Plus(s.Kept("v")).Scale(0.5)
	kick := s.OverNoises(func(s *Step) Field {
		weighted := s.WTilde
		if p.SubMesh {
			weighted = s.WHat
		}
		plain := s.Sigma(u, vMid).Times(s.DW)
		return plain.Plus(s.SigmaU(u, vMid, v).Times(weighted).Scale(p.Alpha))
	})
	push := drift.Scale(3 * k / 2).Minus(s.Kept("F").Scale(k / 2))
	pull := u.Scale(k * (1 + theta) / 2).Plus(s.Kept("u").Scale(k * (1 - theta) / 2))
	next := s.SolveDamped(k*k*(1+theta)/2, k/2, v.Plus(kick, push), pull, v.Scale(k/2))
	s.Next(u.Plus(next.Scale(k)), next)
}

func (p Paper) start(s *Step) {
	k, u, v := s.K, s.U, s.V
	kick := s.Kick(u, v)
	load := s.F(u, v).Scale(k).Plus(kick.Scale(1 + k))
	slope := v.Plus(s.SolveDamped(0, k/2, load, u.Scale(k/2), v.Scale(k/2)))
	next := slope
	if p.PrintedStart {
		next = v.Plus(s.SolveDamped(0, k/2, kick.Scale(k), Field{}, Field{}))
	}
	s.Next(u.Plus(slope.Scale(k)), next)
}
