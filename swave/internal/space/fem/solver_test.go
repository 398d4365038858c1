package fem

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func space(t *testing.T, cells ...int) *Space {
	t.Helper()
	grid, err := mesh.Grid(cells...)
	if err != nil {
		t.Fatal(err)
	}
	return NewSpace(grid, func(cell int) Tensor { return Isotropic(1 + float64(cell%5)) })
}

func TestEveryMethodLeavesNoResidual(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, cells := range [][]int{{2}, {37}, {2, 2}, {13, 9}, {5, 6, 4}} {
		s := space(t, cells...)
		f, g, x := make([]lanes.Row, s.Nodes()), make([]lanes.Row, s.Nodes()), lanes.Spread(s.Weights)
		for i := range f {
			f[i][3], g[i][3], f[i][4] = random.NormFloat64(), random.NormFloat64(), math.NaN()
		}
		for method := Tridiagonal; method <= ConjugateGradients; method++ {
			if method == Tridiagonal && len(cells) > 1 {
				continue
			}
			const c = 0.01
			s.FactorBy(method, c)(s.NewMedium())(x, f, g)
			mx, kx := s.Multiply(s.Mass, lanes.Lane(x, 3)), s.Multiply(s.Stiffness, lanes.Lane(x, 3))
			mf, kg := s.Multiply(s.Mass, lanes.Lane(f, 3)), s.Multiply(s.Stiffness, lanes.Lane(g, 3))
			for i, onBoundary := range s.Mesh.Boundary {
				residual := mx[i] + c*kx[i] - mf[i] + kg[i]
				if onBoundary {
					residual = x[i][3]
				}
				if !(math.Abs(residual) < 1e-9) || x[i][0] != 0 || !onBoundary && !math.IsNaN(x[i][4]) {
					t.Fatalf("cells %v, method %d, node %d: residual %v, lanes %v", cells, method, i, residual, x[i][:5])
				}
			}
		}
	}
}

func TestMethodAndFill(t *testing.T) {
	square := space(t, 64, 64)
	if got := [3]Method{space(t, 9).Method(1), square.Method(1e-4), space(t, 28, 28, 28).Method(1e-5)}; got != [3]Method{Tridiagonal, Cholesky, ConjugateGradients} {
		t.Errorf("the methods are %v", got)
	}
	// A band would have 63 entries in each row.
	if perRow := square.analysis().Entries / (63 * 63); perRow > 30 {
		t.Errorf("the factor has %d entries in each row", perRow)
	}
}
