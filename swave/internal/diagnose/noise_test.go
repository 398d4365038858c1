package diagnose_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/scheme"
)

func TestNoiseOnTheBoundaryIsJudgedBeforeItIsProjected(t *testing.T) {
	const rough = "exp(-(r/0.01)^2)"
	for _, c := range []struct {
		noise problem.Noise
		cells []int
		want  bool
	}{
		{problem.Noise{SineModes: 200}, []int{32}, false},
		{problem.Noise{SineModes: 40}, []int{32}, false},
		{problem.Noise{SineModes: 30}, []int{4, 4}, false},
		{problem.Noise{Covariance: problem.Text("sin(pi*x)*sin(pi*x2)*" + rough)}, []int{16}, false},
		{problem.Noise{Covariance: problem.Text(rough)}, []int{16}, true},
		{problem.Noise{CosineModes: 200}, []int{32}, true},
		{problem.Noise{CosineModes: 2}, []int{32}, true},
	} {
		s := study.Study{Kind: study.Path, Scheme: scheme.Euler{}}
		s.Step = 1
		s.Equation = problem.Equation{T: 1, Sigma: problem.Text("1")}
		s.Mesh.Cells, s.Noise = c.cells, c.noise
		sim, err := compute.Prepare(s)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(fmt.Sprint(sim.Notes), "not zero on the boundary"); got != c.want {
			t.Errorf("%+v has the notes %v", c, sim.Notes)
		}
	}
}
