package swave

// Leapfrog is the explicit Störmer–Verlet scheme, with the consistent mass matrix.
// It refuses a step above 2/ω, where ω is the mesh's highest frequency.
type Leapfrog struct{}

// Info implements Scheme.
func (Leapfrog) Info() SchemeInfo { return SchemeInfo{"leapfrog", Orders{1, 1, 1, 0.5}} }

// Advance implements Scheme.
func (Leapfrog) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	if limit := 2 / s.HighestFrequency(); k >= limit {
		s.Refuse("the step %.4g is unstable on this mesh, where the limit is %.4g; use a smaller step, a coarser mesh or an implicit scheme", k, limit)
	}
	half := v.Plus(s.Solve(0, s.Sigma(u, v).Times(s.DW).Plus(s.F(u, v).Scale(k/2)), u.Scale(k/2)))
	next := u.Plus(half.Scale(k))
	s.Next(next, half.Plus(s.Solve(0, s.FAt(next, half, k), next).Scale(k/2)))
}
