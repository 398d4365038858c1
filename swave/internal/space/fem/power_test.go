package fem

import (
	"fmt"
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// covarianceOf sums over the responses to each normal.
func covarianceOf(s *Space, normals int, fill func(dst, normals []lanes.Row)) []float64 {
	n := s.Nodes()
	covariance := make([]float64, n*n)
	field := make([]lanes.Row, n)
	for j := range normals {
		unit := make([]lanes.Row, normals)
		unit[j] = lanes.Splat(1)
		fill(field, unit)
		for at := range covariance {
			covariance[at] += field[at/n][3] * field[at%n][3]
		}
	}
	return covariance
}

func TestSmoothedWhiteLoadHasTheCovarianceOfTheEigenpairs(t *testing.T) {
	for _, cells := range [][]int{{2}, {16}, {17}, {6, 5}, {3, 3, 4}} {
		for _, speed := range []float64{1, 1e-10, 1e10} {
			grid, err := mesh.Grid(cells...)
			if err != nil {
				t.Fatal(err)
			}
			s := NewSpace(grid, func(int) Tensor { return Isotropic(speed * speed) })
			white := s.WhiteLoad()
			for _, c := range [][2]float64{{0, 0}, {0.5, 0}, {1, 3}, {1.5, 100}, {2, 0}, {4.3, 3}} {
				shift := c[1] * c[1] * speed * speed
				apply := s.Power(shift, c[0]/2).NewApply(s.NewMedium())
				load := make([]lanes.Row, s.Nodes())
				got := covarianceOf(s, white.Normals, func(dst, normals []lanes.Row) {
					white.Set(load, normals)
					apply(dst, load)
				})
				compareCovariance(t, fmt.Sprint(cells, speed, c), s, got, shift, c[0])
			}
			if white.Noise != nil {
				compareCovariance(t, "the short way", s, covarianceOf(s, white.Normals, white.Noise), 0, 0)
			}
		}
	}
}

func compareCovariance(t *testing.T, name string, s *Space, got []float64, shift, power float64) {
	t.Helper()
	spectrum, err := s.Plain.Spectrum()
	if err != nil {
		t.Fatal(err)
	}
	n := s.Nodes()
	modes := len(spectrum.Frequencies)
	want := make([]float64, n*n)
	for j, omega := range spectrum.Frequencies {
		for at := range want {
			product := spectrum.Synthesis[at/n*modes+j] * spectrum.Synthesis[at%n*modes+j]
			want[at] += math.Pow(shift+omega*omega, -power) * product
		}
	}
	for at := range want {
		size := math.Sqrt(want[at/n*(n+1)]) * math.Sqrt(want[at%n*(n+1)])
		if !(math.Abs(got[at]-want[at]) <= 1e-6*size) {
			t.Fatalf("%s: entry %d is %v, want %v", name, at, got[at], want[at])
		}
	}
}
