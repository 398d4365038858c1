package scheme

// Milstein is [CrankNicolson] with one more term beside σ ΔW, where q = Σ eⱼ²:
//
//	σ ΔW + ½ D_vσ σ (ΔW² − k q)
//
// It has order 1 also where σ depends on v. It takes the noise to commute, as pointwise noise does
// up to the error of projecting it on the mesh, and so needs no Lévy areas.
type Milstein struct{}

// Info implements Scheme.
func (Milstein) Info() SchemeInfo {
	return SchemeInfo{"milstein", Orders{Additive: 1, SigmaOfU: 1, FOfV: 1, SigmaOfV: 1}}
}

// Advance implements Scheme.
func (Milstein) Advance(s *Step) { trapezoidalStep(s, s.OverNoises(milsteinKick)) }

func milsteinKick(s *Step) Field {
	sigma := s.Sigma(s.U, s.V)
	excess := s.DW.Times(s.DW).Minus(s.Q.Scale(s.K))
	kick := sigma.Times(s.DW)
	return kick.Plus(s.SigmaV(s.U, s.V, sigma).Times(excess).Scale(0.5))
}
