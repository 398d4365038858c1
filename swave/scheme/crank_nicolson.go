package scheme

// CrankNicolson is the trapezoidal rule for the wave operator, with F and σ taken at (uⁿ, vⁿ):
//
//	(M + k/2 B + k²/4 K) vⁿ⁺¹ = (M − k/2 B) vⁿ − k K(uⁿ + k/4 vⁿ) + L(σ ΔW + k F)
//	uⁿ⁺¹ = uⁿ + k/2 (vⁿ + vⁿ⁺¹)
//
// It keeps the energy of the linear wave at any step. Its order is 1, or ½ where σ depends on v.
type CrankNicolson struct{}

// Info implements Scheme.
func (CrankNicolson) Info() SchemeInfo { return SchemeInfo{"crank-nicolson", firstOrder} }

// Advance implements Scheme.
func (CrankNicolson) Advance(s *Step) { trapezoidalStep(s, s.Kick(s.U, s.V)) }

func trapezoidalStep(s *Step, kick Field) {
	k, u, v := s.K, s.U, s.V
	load := v.Plus(kick, s.F(u, v).Scale(k))
	pull := u.Plus(v.Scale(k / 4)).Scale(k)
	next := s.SolveDamped(k*k/4, k/2, load, pull, v.Scale(k/2))
	s.Next(u.Plus(v.Plus(next).Scale(k/2)), next)
}
