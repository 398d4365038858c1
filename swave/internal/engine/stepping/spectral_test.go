package stepping

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/problem/problemtest"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// modelOn starts from u0, and has an F that is rough and not zero on the boundary.
func modelOn(t *testing.T, a, u0 string, cells ...int) *system.System {
	t.Helper()
	return problemtest.System(t, problem.Problem{
		Mesh: problem.Mesh{Cells: cells},
		Equation: problem.Equation{
			T: 1, U0: problem.Text(u0), F: problem.Text("2 + x + sin(9000*x^2)"),
			A: [][]problem.Formula{{problem.Text(a)}},
		},
	})
}

type (
	factor   = func(omega float64) float64
	applying = func(*Trace, factor, *expr.Node) *expr.Node
)

func sines(t *Trace, of factor, f *expr.Node) *expr.Node {
	return t.bySines(t.System.Operators.SineBasis(), of, f)
}

// wave solves u″ = −A u exactly, after a kick of that strength by F.
func wave(apply applying, kick float64) Scheme {
	return func(t *Trace) {
		m, g := t.System, t.System.Graph
		cos := func(omega float64) float64 { return math.Cos(t.K * omega) }
		sinOver := func(omega float64) float64 { return math.Sin(t.K*omega) / omega }
		sinTimes := func(omega float64) float64 { return math.Sin(t.K*omega) * omega }
		w := g.Add(m.V, g.Scale(kick, m.F))
		t.Next(
			g.Add(apply(t, cos, m.U), apply(t, sinOver, w)),
			g.Sub(apply(t, cos, w), apply(t, sinTimes, m.U)),
		)
	}
}

func expectField(t *testing.T, what any, got []lanes.Row, want []float64, tolerance float64) {
	t.Helper()
	gap := floats.Distance(lanes.Lane(got, 0), want, 2) / floats.Norm(want, 2)
	if !(gap < tolerance) {
		t.Errorf("%v is off by %.3g", what, gap)
	}
}

func TestSpectralAgreesWithTheDenseBasis(t *testing.T) {
	for _, c := range []struct {
		apply applying
		a     string
		cells []int
	}{
		{sines, "1", []int{17}},
		{sines, "3", []int{128}},
		{sines, "1", []int{163}},
		{(*Trace).byPolynomial, "1 + 9*x", []int{100}},
		{(*Trace).byPolynomial, "1 + x*y", []int{12, 9}},
		{(*Trace).byPolynomial, "2", []int{5, 4, 6}},
	} {
		m := modelOn(t, c.a, "x*(1 - x)", c.cells...)
		got := run(t, m, 4, wave(c.apply, 1))
		want := run(t, m, 4, wave((*Trace).Spectral, 1))
		expectField(t, fmt.Sprint("u on ", c.cells), got.U(), lanes.Lane(want.U(), 0), 1e-10)
		expectField(t, fmt.Sprint("v on ", c.cells), got.V(), lanes.Lane(want.V(), 0), 1e-10)
	}
}

func TestAnEigenfunctionSwingsAtItsFrequency(t *testing.T) {
	for cells, apply := range map[int]applying{
		16384: (*Trace).Spectral, 3000: (*Trace).Spectral, 1201: (*Trace).Spectral,
		1200: (*Trace).byPolynomial,
	} {
		m := modelOn(t, "4", "sin(37*pi*x)", cells)
		start := run(t, m, 1, func(t *Trace) { t.Next(m.U, m.V) })
		theta := 37 * math.Pi / float64(cells)
		omega := 4 * float64(cells) * math.Sin(theta/2) * math.Sqrt(3/(2+math.Cos(theta)))
		want := lanes.Lane(start.U(), 0)
		floats.Scale(math.Cos(omega), want)
		expectField(t, cells, run(t, m, 8, wave(apply, 0)).U(), want, 1e-10)
	}
}

func TestSpectralKeepsTheEnergy(t *testing.T) {
	for _, m := range []*system.System{
		modelOn(t, "1", "min(x, 1 - x)", 2048),
		modelOn(t, "1 + x", "min(x, 1 - x)", 1200),
		modelOn(t, "1", "min(x, 1 - x)*y*(1 - y)", 34, 34),
	} {
		energy := func(s *Stepper) float64 {
			var kinetic, elastic lanes.Row
			s.batch.Medium.SquaredNorm(&kinetic, s.V())
			s.batch.Medium.SquaredGradient(&elastic, s.U())
			return kinetic[0] + elastic[0]
		}
		before := energy(run(t, m, 1, func(t *Trace) { t.Next(m.U, m.V) }))
		after := energy(run(t, m, 500, wave((*Trace).Spectral, 0)))
		if !(math.Abs(after/before-1) < 1e-9) {
			t.Errorf("%d nodes: the energy went from %v to %v", m.Space.Nodes(), before, after)
		}
	}
}

func TestTheWaveSharesItsTransforms(t *testing.T) {
	// A polynomial has a projection in the place of an analysis.
	for _, a := range []string{"1", "1 + x"} {
		plan, err := NewPlan(modelOn(t, a, "0", 1200), wave((*Trace).Spectral, 1), 100)
		if err != nil {
			t.Fatal(err)
		}
		wholes := map[*expr.Node]bool{}
		for _, update := range plan.updates[1] {
			update.Contains(func(n *expr.Node) bool {
				if n.Kind == expr.Opaque && len(n.Args) > 0 {
					wholes[n] = true
				}
				return false
			})
		}
		if len(wholes) != 4 {
			t.Errorf("a = %s: %d transforms, want two each way", a, len(wholes))
		}
	}
}

func TestSpectralRefusesWhatNoPolynomialFits(t *testing.T) {
	m := modelOn(t, "1 + x", "0", 1200)
	for name, c := range map[string]struct {
		of   factor
		want string
	}{
		"odd":       {func(w float64) float64 { return w }, "smooth in ω²"},
		"singular":  {func(w float64) float64 { return 1 / w }, "smooth in ω²"},
		"low pass":  {func(w float64) float64 { return max(0, 5-w) }, "smooth in ω²"},
		"long step": {func(w float64) float64 { return math.Cos(100 * w) }, "smaller step"},
		"undefined": {func(w float64) float64 { return math.Sqrt(100 - w) }, "keep it finite"},
		"filter":    {func(w float64) float64 { return (1 - math.Cos(w/100)) / (w * w) }, "<nil>"},
		"zero":      {func(float64) float64 { return 0 }, "<nil>"},
	} {
		_, err := NewPlan(m, func(t *Trace) { t.Next(t.Spectral(c.of, m.U), m.V) }, 1)
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestOnlyAnEvenIntervalHasSines(t *testing.T) {
	for a, want := range map[string]bool{"1e-20": true, "0.7": true, "1 + 1e-9*x": false} {
		if got := modelOn(t, a, "0", 3000).Operators.SineBasis() != nil; got != want {
			t.Errorf("a = %s: sines are %v, want %v", a, got, want)
		}
	}
}
