package swave

import "math"

// Trigonometric is the stochastic trigonometric method of Cohen, Larsson and Sigg, which solves the linear
// wave exactly between kicks. It needs all eigenfunctions, and so a small mesh and a coefficient that is not random.
type Trigonometric struct{}

// Info implements Scheme.
func (Trigonometric) Info() SchemeInfo { return SchemeInfo{"trigonometric", Orders{1, 1, 1, 0.5}} }

// Advance implements Scheme.
func (Trigonometric) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	kicked := v.Plus(s.Sigma(u, v).Times(s.DW), s.F(u, v).Scale(k))
	cos := func(omega float64) float64 { return math.Cos(k * omega) }
	sinOver := func(omega float64) float64 { return math.Sin(k*omega) / omega }
	sinTimes := func(omega float64) float64 { return math.Sin(k*omega) * omega }
	s.Next(s.Spectral(cos, u).Plus(s.Spectral(sinOver, kicked)), s.Spectral(cos, kicked).Minus(s.Spectral(sinTimes, u)))
}
