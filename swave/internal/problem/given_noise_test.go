package problem_test

import (
	"context"
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

func additive(noise problem.Noise, cells ...int) (*system.System, error) {
	p := problem.Problem{
		Equation: problem.Equation{T: 1, Sigma: problem.Text("1")},
		Mesh:     problem.Mesh{Cells: cells}, Noise: noise,
	}
	grid, err := p.BuildMesh()
	if err != nil {
		return nil, err
	}
	return p.Discretise(context.Background(), grid)
}

func TestACovarianceTakesItsLimitWhereItHasNoValue(t *testing.T) {
	for _, c := range []struct {
		kernel   string
		cells    []int
		variance float64
	}{
		{"sin(20*r)/(20*r)", []int{32}, 1},
		{"sin(3*r)/r", []int{6, 6}, 3},
		{"sin(2*r)/r", []int{3, 3, 3}, 2},
		{"(1-exp(-4*r))/r", []int{16}, 4},
		{"(1-cos(4*r))/r^2", []int{16}, 8},
		{"(sin(3*r) - 3*r*cos(3*r))/r^3", []int{16}, 9},
		{"r/sinh(r)", []int{16}, 1},
		{"sin(2*(x-x2))/(x-x2) * sin(3*(y-y2))/(y-y2)", []int{6, 6}, 6},
		{"1 - 3*r^2 + 2*r^3 + 0.01*r^2*log(r)", []int{2}, 1},
	} {
		m, err := additive(problem.Noise{Covariance: problem.Text(c.kernel), Share: 1}, c.cells...)
		if err != nil {
			t.Errorf("%s: %v", c.kernel, err)
			continue
		}
		for node, got := range m.Diffusion[0].Noise.Variance() {
			if !(math.Abs(got/c.variance-1) < 1e-6) {
				t.Errorf("%s has the variance %v at node %d", c.kernel, got, node)
				break
			}
		}
	}
	for _, kernel := range []string{"1/r", "-log(r)", "sin(r)/r^2"} {
		if _, err := additive(problem.Noise{Covariance: problem.Text(kernel)}, 8); err == nil {
			t.Errorf("%s has no limit, and is accepted", kernel)
		}
	}
}
