package scheme

// Corrected is the paper's (1, 0) scheme with three changes: the term σW̃ in the equation for u,
// the drift centred at tₙ, and v reported at the time of u. With S = (M + k/2 B + k²/2 K)⁻¹,
//
//	D    = S L(σ W̃)
//	w    = vⁿ + k/2 aⁿ + S (L(σ ΔW + (D_uσ vⁿ + ∂ₜσ) W̃) + B D)
//	uⁿ⁺¹ = uⁿ + k w − D
//	aⁿ⁺¹ = S (L F(uⁿ⁺¹, w) − K uⁿ⁺¹ − B w),   and a⁰ likewise from (u⁰, v⁰)
//	vⁿ⁺¹ = w + k/2 aⁿ⁺¹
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
	solve := func(f, g, h Field) Field { return s.SolveDamped(k*k/2, k/2, f, g, h) }
	delay := solve(s.WeightedKick(u, v), Field{}, Field{})
	var acceleration Field
	if s.First {
		acceleration = solve(s.F(u, v), u, v)
	} else {
		acceleration = s.Kept("a")
	}
	kick := s.OverNoises(func(s *Step) Field {
		return s.Sigma(u, v).Times(s.DW).Plus(s.SigmaRate(u, v).Times(s.WTilde))
	})
	w := v.Plus(acceleration.Scale(k/2), solve(kick, Field{}, delay.Scale(-1)))
	next := u.Plus(w.Scale(k)).Minus(delay)
	acceleration = solve(s.FAt(next, w, k), next, w)
	s.Keep("a", acceleration)
	s.Next(next, w.Plus(acceleration.Scale(k/2)))
}
