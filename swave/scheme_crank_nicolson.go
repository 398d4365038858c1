package swave

// CrankNicolson is the trapezoidal rule for the wave operator, with F and σ taken at the start of the step.
type CrankNicolson struct{}

// Info implements Scheme.
func (CrankNicolson) Info() SchemeInfo { return SchemeInfo{"crank-nicolson", Orders{1, 1, 1, 0.5}} }

// Advance implements Scheme.
func (CrankNicolson) Advance(s *Step) { trapezoidalStep(s, s.Sigma(s.U, s.V).Times(s.DW)) }

// Milstein is CrankNicolson with the term ½ D_vσ·σ·(ΔW² − kq), which brings order 1 where σ depends on v.
// It takes the noise to commute, as pointwise noise does, and so needs no Lévy areas.
type Milstein struct{}

// Info implements Scheme.
func (Milstein) Info() SchemeInfo { return SchemeInfo{"milstein", Orders{1, 1, 1, 1}} }

// Advance implements Scheme.
func (Milstein) Advance(s *Step) {
	sigma := s.Sigma(s.U, s.V)
	excess := s.DW.Times(s.DW).Minus(s.Q.Scale(s.K))
	trapezoidalStep(s, sigma.Times(s.DW).Plus(s.SigmaV(s.U, s.V, sigma).Times(excess).Scale(0.5)))
}

func trapezoidalStep(s *Step, kick Field) {
	k, u, v := s.K, s.U, s.V
	next := s.Solve(k*k/4, v.Plus(kick, s.F(u, v).Scale(k)), u.Plus(v.Scale(k/4)).Scale(k))
	s.Next(u.Plus(v.Plus(next).Scale(k/2)), next)
}
