package scheme

import "math"

// AVF is the average vector field method of McLachlan, Quispel and Robidoux, after a kick of the
// noise. With the projection P, and the mean F̄ of F(·, ·, tₙ + k/2) along the segment from (uⁿ,
// v̂) to (uⁿ⁺¹, vⁿ⁺¹),
//
//	v̂ = vⁿ + P(σ ΔW)
//	(M + k/2 B + k²/4 K) vⁿ⁺¹ = (M − k/2 B) v̂ − k K(uⁿ + k/4 v̂) + k L F̄
//	uⁿ⁺¹ = uⁿ + k/2 (v̂ + vⁿ⁺¹)
//
// It keeps the energy balance over long times, also with a potential. [Step.FixedPoint] solves the
// step while k²|F_u|/4 + k|F_v|/2 < 1. Its order is 1, or ½ where σ depends on v.
type AVF struct{}

// Info implements Scheme.
func (AVF) Info() SchemeInfo { return SchemeInfo{"avf", firstOrder} }

// Advance implements Scheme.
func (AVF) Advance(s *Step) {
	k, u := s.K, s.U
	kicked := s.V.Plus(s.Solve(0, s.Kick(u, s.V), Field{}))
	pull := u.Plus(kicked.Scale(k / 4)).Scale(k)
	velocityAt := func(next Field) Field {
		du := next.Minus(u)
		dv := du.Scale(2 / k).Minus(kicked.Scale(2))
		load := kicked.Plus(meanForce(s, kicked, du, dv).Scale(k))
		return s.SolveDamped(k*k/4, k/2, load, pull, kicked.Scale(k/2))
	}
	arrival := func(velocity Field) Field { return u.Plus(kicked.Plus(velocity).Scale(k / 2)) }
	// The unknown is u, as v may be mere rounding where the forces cancel.
	next := s.FixedPoint(u.Plus(kicked.Scale(k)), func(next Field) Field {
		return arrival(velocityAt(next))
	})
	velocity := velocityAt(next)
	s.Next(arrival(velocity), velocity)
}

// meanForce averages F from (uⁿ, v) to (uⁿ + du, v + dv), by Gauss's rule with three points.
func meanForce(s *Step, v, du, dv Field) Field {
	at := func(share float64) Field {
		return s.FAt(s.U.Plus(du.Scale(share)), v.Plus(dv.Scale(share)), s.K/2)
	}
	offset := math.Sqrt(0.15)
	outer := at(0.5 - offset).Plus(at(0.5 + offset))
	return at(0.5).Scale(8.0 / 18).Plus(outer.Scale(5.0 / 18))
}
