package scheme

import "math"

// Trigonometric is the stochastic trigonometric method of Cohen, Larsson and Sigg, which solves the
// linear wave exactly between kicks. With Ω = √A and w = vⁿ + P(σ ΔW + k F) for the projection P,
//
//	uⁿ⁺¹ = cos(kΩ) uⁿ + Ω⁻¹ sin(kΩ) w
//	vⁿ⁺¹ = cos(kΩ) w − Ω sin(kΩ) uⁿ
//
// It has the cost and the limits of [Step.Spectral]. Its order is 1, or ½ where σ depends on v.
type Trigonometric struct{}

// Info implements Scheme.
func (Trigonometric) Info() SchemeInfo { return SchemeInfo{"trigonometric", firstOrder} }

// Advance implements Scheme.
func (Trigonometric) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	cos := func(omega float64) float64 { return math.Cos(k * omega) }
	sinOver := func(omega float64) float64 {
		if k*omega == 0 {
			return k
		}
		return math.Sin(k*omega) / omega
	}
	sinTimes := func(omega float64) float64 { return math.Sin(k*omega) * omega }
	kicked := v.Plus(s.Sigma(u, v).Times(s.DW), s.F(u, v).Scale(k))
	s.Next(
		s.Spectral(cos, u).Plus(s.Spectral(sinOver, kicked)),
		s.Spectral(cos, kicked).Minus(s.Spectral(sinTimes, u)),
	)
}
