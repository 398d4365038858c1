package swave

// Euler is the semi-implicit Euler–Maruyama scheme: implicit in the wave operator, and explicit in F and σ.
// It damps every wave, so its energy drifts down.
type Euler struct{}

// Info implements Scheme.
func (Euler) Info() SchemeInfo { return SchemeInfo{"euler", Orders{1, 1, 1, 0.5}} }

// Advance implements Scheme.
func (Euler) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	next := s.Solve(k*k, v.Plus(s.Sigma(u, v).Times(s.DW), s.F(u, v).Scale(k)), u.Scale(k))
	s.Next(u.Plus(next.Scale(k)), next)
}
