package swave_test

import (
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// BenchmarkSchemes times Example 3 with job A's sizes, and sine-Gordon for the implicit scheme.
func BenchmarkSchemes(b *testing.B) {
	settings := swave.Settings{Step: 1.0 / 1024, Every: 1e6, Samples: 1024, Seed: 1}
	example3 := Section6("3*v/2")
	sineGordon := With(Section6("1"), func(p *swave.Problem) { p.Potential = Expr("1-cos(u)") })
	for _, job := range []struct {
		name    string
		problem swave.Problem
		scheme  swave.Scheme
	}{
		{"example-3-paper", example3, swave.Paper{Alpha: 1, Beta: 0.25}},
		{"example-3-taylor", example3, swave.Taylor{}},
		{"sine-gordon-crank-nicolson", sineGordon, swave.CrankNicolson{}},
		{"sine-gordon-avf", sineGordon, swave.AVF{}},
	} {
		b.Run(job.name, func(b *testing.B) {
			for b.Loop() {
				Must(swave.EnergyTrace(job.problem, job.scheme, settings))
			}
		})
	}
}
