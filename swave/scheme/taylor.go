package scheme

// Taylor is the Itô–Taylor expansion at each node, where the noise is one Brownian motion of
// variance q = Σ eⱼ². With S = (M + k/2 B + k²/4 K)⁻¹, w = ΔW, H = w/2 − W̃/k, subscripts for
// derivatives, and F and σ at (uⁿ, vⁿ, tₙ),
//
//	f    = σ w + ½ σ σ_v (w² − k q) + ⅙ σ (σ_v² + σ σ_vv)(w³ − 3 k q w)
//	       + (σ_t + σ_u v + σ_v aⁿ + ½ σ² σ_vv q) W̃
//	       + k F_v σ H + k σ_u σ (w²/6 − 6/5 H² − k q/15)
//	D    = S L(σ W̃)
//	half = vⁿ + k/2 aⁿ + S (L f + B D)
//	uⁿ⁺¹ = uⁿ + k half − D
//	aⁿ⁺¹ = S (L F(uⁿ⁺¹, half + k/2 aⁿ, tₙ + k) − K uⁿ⁺¹ − B half)
//	vⁿ⁺¹ = half + k/2 aⁿ⁺¹
//
// Its order is 3/2 for every smooth σ(u, v) and F(u, v). That is measured and not proved, and holds
// up to the error of projecting products on the mesh. It falls where σ·W is not zero on a fixed
// boundary.
type Taylor struct{}

// Info implements Scheme.
func (Taylor) Info() SchemeInfo {
	return SchemeInfo{"taylor", Orders{Additive: 2, SigmaOfU: 1.5, FOfV: 1.5, SigmaOfV: 1.5}}
}

// Advance implements Scheme.
func (Taylor) Advance(s *Step) {
	k, u, v := s.K, s.U, s.V
	solve := func(f, g, h Field) Field { return s.SolveDamped(k*k/4, k/2, f, g, h) }
	var acceleration Field
	if s.First {
		acceleration = solve(s.F(u, v), u, v)
	} else {
		acceleration = s.Kept("a")
	}
	kick := s.OverNoises(func(s *Step) Field { return taylorKick(s, acceleration) })
	delay := solve(s.WeightedKick(u, v), Field{}, Field{})
	half := v.Plus(acceleration.Scale(k/2), solve(kick, Field{}, delay.Scale(-1)))
	next := u.Plus(half.Scale(k)).Minus(delay)
	acceleration = solve(s.FAt(next, half.Plus(acceleration.Scale(k/2)), k), next, half)
	s.Keep("a", acceleration)
	s.Next(next, half.Plus(acceleration.Scale(k/2)))
}

// taylorKick returns f.
func taylorKick(s *Step, acceleration Field) Field {
	k, u, v := s.K, s.U, s.V
	sigma := s.Sigma(u, v)
	sigmaU := s.SigmaPartial("u", u, v)
	sigmaV := s.SigmaPartial("v", u, v)
	curvature := sigma.Times(s.SigmaPartial("vv", u, v))

	w := s.DW
	square := w.Times(w)
	variance := s.Q.Scale(k)
	h := w.Scale(0.5).Minus(s.WTilde.Scale(1 / k))

	second := square.Minus(variance).Scale(0.5)
	third := w.Times(square.Minus(variance.Scale(3))).Scale(1.0 / 6)
	nested := square.Scale(1.0/6).Plus(h.Times(h).Scale(-6.0/5), variance.Scale(-1.0/15))
	beside := w.Plus(
		sigmaV.Times(second),
		sigmaV.Times(sigmaV).Plus(curvature).Times(third),
		s.FPartial("v", u, v).Times(h).Scale(k),
		sigmaU.Times(nested).Scale(k),
	)
	rate := s.SigmaRate(u, v).Plus(
		sigmaV.Times(acceleration),
		sigma.Times(curvature).Times(s.Q).Scale(0.5),
	)
	return sigma.Times(beside).Plus(rate.Times(s.WTilde))
}
