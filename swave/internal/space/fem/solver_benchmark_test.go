package fem

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// BenchmarkSolve times one solve of job B, and one of benchmarks/cube-48.toml.
func BenchmarkSolve(b *testing.B) {
	for _, job := range []struct {
		cells  []int
		step   float64
		method Method
	}{{[]int{128, 128}, 1.0 / 128, Cholesky}, {[]int{48, 48, 48}, 1.0 / 64, ConjugateGradients}} {
		b.Run(fmt.Sprintf("%dD", len(job.cells)), func(b *testing.B) {
			m, err := mesh.Grid(job.cells...)
			if err != nil {
				b.Fatal(err)
			}
			s := NewSpace(m, func(int) Tensor { return Isotropic(1) })
			solver := s.Plain.factorBy(job.method, Combination{Stiffness: job.step * job.step / 2})(s.NewMedium())
			x := lanes.NewField(s.Nodes())
			f := lanes.Spread(s.Weights)
			g := lanes.Spread(s.Weights)
			solver.Solve(x, f, g)
			for b.Loop() {
				solver.Solve(x, f, g)
			}
		})
	}
}
