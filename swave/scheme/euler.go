package scheme

// Euler is the semi-implicit Euler–Maruyama scheme, with F and σ taken at (uⁿ, vⁿ):
//
//	(M + k B + k² K) vⁿ⁺¹ = M vⁿ − k K uⁿ + L(σ ΔW + k F)
//	uⁿ⁺¹ = uⁿ + k vⁿ⁺¹
//
// It damps every wave, so its energy drifts down. Its order is 1, or ½ where σ depends on v.
type Euler struct{}

// Info implements Scheme.
func (Euler) Info() SchemeInfo { return SchemeInfo{"euler", firstOrder} }

// Advance implements Scheme.
func (Euler) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	load := v.Plus(s.Kick(u, v), s.F(u, v).Scale(k))
	next := s.SolveDamped(k*k, k, load, u.Scale(k), Field{})
	s.Next(u.Plus(next.Scale(k)), next)
}
