package swave_test

import (
	"fmt"
	"log"

	"github.com/stochwave/stochwave/swave"
)

// ThetaMethod gives the new state the weight θ in the wave operator, and takes F and σ at the old:
//
//	u⁺ = u + k (θ v⁺ + (1 − θ) v)
//	v⁺ = v − k A (θ u⁺ + (1 − θ) u) + k F + σ ΔW
type ThetaMethod struct{ Theta float64 }

func (m ThetaMethod) Info() swave.SchemeInfo {
	return swave.SchemeInfo{Name: fmt.Sprintf("θ = %g", m.Theta)}
}

// Advance puts the first equation into the second, which leaves one solve:
//
//	v⁺ + (θk)² A v⁺ = v + k F + σ ΔW − k A (u + θ (1 − θ) k v)
func (m ThetaMethod) Advance(s *swave.Step) {
	k := s.K
	theta := m.Theta
	load := s.V.Plus(s.F(s.U, s.V).Scale(k), s.Sigma(s.U, s.V).Times(s.DW))
	predicted := s.U.Plus(s.V.Scale(theta * (1 - theta) * k))
	v := s.Solve(theta*theta*k*k, load, predicted.Scale(k))
	u := s.U.Plus(v.Scale(theta*k), s.V.Scale((1-theta)*k))
	s.Next(u, v)
}

// A scheme of your own is a type with two methods, and works in all helpers. This one is Euler
// for θ = 1 and Crank–Nicolson for θ = ½.
func ExampleScheme() {
	problem := swave.Problem{
		Mesh:  swave.Interval(32),
		T:     1,
		U0:    swave.Expr("sin(pi*x)"),
		Sigma: swave.Expr("2*sin(u)"),
		Noise: swave.SineModes(3),
	}
	settings := swave.Settings{Step: 1.0 / 64, Samples: 100}
	for _, scheme := range []swave.Scheme{
		ThetaMethod{Theta: 1}, swave.Euler{},
		ThetaMethod{Theta: 0.5}, swave.CrankNicolson{},
	} {
		energy, err := swave.EnergyTrace(problem, scheme, settings)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s ends with the energy %.4f\n", scheme.Info().Name, energy.Final().Value)
	}
	// Output:
	// θ = 1 ends with the energy 3.0817
	// euler ends with the energy 3.0817
	// θ = 0.5 ends with the energy 3.8464
	// crank-nicolson ends with the energy 3.8464
}
