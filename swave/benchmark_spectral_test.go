package swave_test

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// BenchmarkTrigonometricStep compares a step of 16 samples with one of Crank–Nicolson. It takes the
// difference of a long and a short run, which is free of the set-up.
func BenchmarkTrigonometricStep(b *testing.B) {
	for _, cells := range []int{2048, 10000, 16384} {
		b.Run(fmt.Sprint(cells), func(b *testing.B) {
			steps := float64(1 << 21 / cells)
			seconds := func(scheme swave.Scheme, steps float64) float64 {
				problem := Section6("2*sin(u)")
				problem.Mesh = swave.Interval(cells)
				settings := swave.Settings{Step: 1 / steps, Every: 1e6, Samples: 16, Threads: 1}
				start := b.Elapsed()
				Must(swave.EnergyTrace(problem, scheme, settings))
				return (b.Elapsed() - start).Seconds()
			}
			perStep := func(scheme swave.Scheme) float64 {
				return (seconds(scheme, 2*steps) - seconds(scheme, steps)) / steps
			}
			var trigonometric, crankNicolson float64
			for b.Loop() {
				trigonometric += perStep(swave.Trigonometric{})
				crankNicolson += perStep(swave.CrankNicolson{})
			}
			b.ReportMetric(1e6*trigonometric/float64(b.N), "µs/step")
			b.ReportMetric(trigonometric/crankNicolson, "CN-steps/step")
		})
	}
}
