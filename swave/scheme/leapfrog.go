package scheme

// Leapfrog is the explicit Störmer–Verlet scheme:
//
//	(M + k/2 B) w = M vⁿ − k/2 K uⁿ + L(σ ΔW + k/2 F(uⁿ, vⁿ))
//	uⁿ⁺¹ = uⁿ + k w
//	M vⁿ⁺¹ = (M − k/2 B) w − k/2 K uⁿ⁺¹ + k/2 L F(uⁿ⁺¹, w)
//
// The two halves take B at the mean of two w, so no damping makes it unstable.
// It refuses a step from 2/ω on, where ω is the mesh's highest frequency, and a random coefficient
// a. Its order is 1, or ½ where σ depends on v.
type Leapfrog struct{}

// Info implements Scheme.
func (Leapfrog) Info() SchemeInfo { return SchemeInfo{"leapfrog", firstOrder} }

// Advance implements Scheme.
func (Leapfrog) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	if limit := 2 / s.HighestFrequency(); k >= limit {
		s.Refuse("the step %.4g is unstable on this mesh, where the limit is %.4g; "+
			"use a smaller step, a coarser mesh or an implicit scheme", k, limit)
	}
	load := s.Kick(u, v).Plus(s.F(u, v).Scale(k / 2))
	half := v.Plus(s.SolveDamped(0, k/2, load, u.Scale(k/2), v.Scale(k/2)))
	next := u.Plus(half.Scale(k))
	acceleration := s.SolveDamped(0, 0, s.FAt(next, half, k), next, half)
	s.Next(next, half.Plus(acceleration.Scale(k/2)))
}
