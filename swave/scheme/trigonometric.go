package scheme

import "math"

// Trigonometric is the stochastic trigonometric method of Cohen, Larsson and Sigg, which solves the
// linear wave exactly between kicks. With Ω = √A and w = vⁿ + P(σ ΔW + k F) for the projection P,
//
//	uⁿ⁺¹ = cos(kΩ) uⁿ + Ω⁻¹ sin(kΩ) w
//	vⁿ⁺¹ = cos(kΩ) w − Ω sin(kΩ) uⁿ
//
// With a constant damping, each eigenfunction follows its damped oscillator in the same way.
// It has the cost and the limits of [Step.Spectral]. Its order is 1, or ½ where σ depends on v.
type Trigonometric struct{}

// Info implements Scheme.
func (Trigonometric) Info() SchemeInfo { return SchemeInfo{"trigonometric", firstOrder} }

// Advance implements Scheme.
func (Trigonometric) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	flow := func(row, column int) func(omega float64) float64 {
		return func(omega float64) float64 {
			return oscillator(omega, s.DampingRate(omega), k)[row][column]
		}
	}
	kicked := v.Plus(s.Kick(u, v), s.F(u, v).Scale(k))
	s.Next(
		s.Spectral(flow(0, 0), u).Plus(s.Spectral(flow(0, 1), kicked)),
		s.Spectral(flow(1, 1), kicked).Minus(s.Spectral(flow(1, 0), u)),
	)
}

// oscillator returns the flow of a″ + γa′ + ω²a = 0 over a time k, with its lower left entry
// negated. With μ = γ/2 and ν² = ω² − μ², that is e^(−μk) [[cos νk + μS, S], [ω²S, cos νk − μS]], S
// = sin(νk)/ν.
func oscillator(omega, gamma, k float64) [2][2]float64 {
	mu := gamma / 2
	var cos, sinOver, sinTimes float64
	switch {
	case omega > mu && k*omega > 0:
		nu := omega * math.Sqrt((1-mu/omega)*(1+mu/omega))
		decay := math.Exp(-mu * k)
		cos = decay * math.Cos(k*nu)
		sinOver = decay * math.Sin(k*nu) / nu
		sinTimes = decay * math.Sin(k*nu) * omega * (omega / nu)
	case omega < mu:
		// The rates are μ ± |ν|. In this form the slower one keeps its digits, and nothing
		// overflows.
		nu := mu * math.Sqrt((1-omega/mu)*(1+omega/mu))
		slow := math.Exp(-k * omega * (omega / (mu + nu)))
		cos = slow * (1 + math.Exp(-2*nu*k)) / 2
		sinOver = slow * -math.Expm1(-2*nu*k) / (2 * nu)
		sinTimes = sinOver * omega * omega
	default:
		cos = math.Exp(-mu * k)
		sinOver = cos * k
		sinTimes = sinOver * omega * omega
	}
	return [2][2]float64{{cos + mu*sinOver, sinOver}, {sinTimes, cos - mu*sinOver}}
}
