package scheme

// Corrected is the paper's (1, 0) scheme with three changes: the term σW̃ in the equation for u,
// the drift centred at tₙ, and v reported at the time of u. With S = (M + k²/2 K)⁻¹,
//
//	aⁿ   = S (L Fⁿ − K uⁿ)
//	w    = vⁿ + k/2 aⁿ + S L(σ ΔW + (D_uσ vⁿ + ∂ₜσ) W̃)
//	uⁿ⁺¹ = uⁿ + k w − S L(σ W̃)
//	vⁿ⁺¹ = w + k/2 aⁿ⁺¹,   with F taken at (uⁿ⁺¹, w)
//
// For σ(u) and F(u) its order is 3/2, which is measured and not proved. Feng, Li and Vo
// (arXiv 2408.13134) reach that order with a noise term in u as well.
type Corrected struct{}

// Info implements Scheme.
func (Corrected) Info() SchemeInfo {
	return SchemeInfo{"corrected", Orders{Additive: 2, SigmaOfU: 1.5, FOfV: 1, SigmaOfV: 0.5}}
}

// Advance implements Scheme.
func (Corrected) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	c := k * k / 2
	sigma := s.Sigma(u, v)
	var acceleration Field
	if s.First {
		acceleration = s.Solve(c, s.F(u, v), u)
	} else {
		acceleration = s.Kept("a")
	}
	kick := s.Solve(c, sigma.Times(s.DW).Plus(s.SigmaRate(u, v).Times(s.WTilde)), Field{})
	w := v.Plus(acceleration.Scale(k/2), kick)
	next := u.Plus(w.Scale(k)).Minus(s.Solve(c, sigma.Times(s.WTilde), Field{}))
	acceleration = s.Solve(c, s.FAt(next, w, k), next)
	s.Keep("a", acceleration)
	s.Next(next, w.Plus(acceleration.Scale(k/2)))
}
