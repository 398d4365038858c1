package swave_test

import (
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// BenchmarkObserve times job A, recorded at every step, without and with one observable.
func BenchmarkObserve(b *testing.B) {
	for _, formula := range []string{"none", "u^2", "u_x^2", "v*u_x"} {
		settings := swave.Settings{Step: 1.0 / 1024, Samples: 3072, Seed: 1}
		if formula != "none" {
			settings = Observing(settings, "f", formula)
		}
		b.Run(formula, func(b *testing.B) {
			for b.Loop() {
				Must(swave.EnergyTrace(Section6("2*sin(u)"), swave.Paper{Alpha: 1}, settings))
			}
		})
	}
}
