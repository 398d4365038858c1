package swave_test

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// BenchmarkNoises times job A with a third of its samples, under each noise and on two meshes.
func BenchmarkNoises(b *testing.B) {
	settings := swave.Settings{Step: 1.0 / 1024, Every: 1e6, Samples: 1024, Seed: 1}
	for _, cells := range []int{128, 1280} {
		for _, job := range []struct {
			name  string
			noise swave.Noise
		}{
			{"3-modes", swave.SineModes(3)},
			{"white", swave.WhiteNoise()},
			{"s=0.5", swave.SmoothedNoise(0.5, 0)},
			{"all-sines", swave.SineModes(cells - 1)},
		} {
			problem := Section6("2*sin(u)")
			problem.Mesh = swave.Interval(cells)
			problem.Noise = job.noise
			b.Run(fmt.Sprint(job.name, "-", cells), func(b *testing.B) {
				for b.Loop() {
					Must(swave.EnergyTrace(problem, swave.Paper{Alpha: 1}, settings))
				}
			})
		}
	}
}
