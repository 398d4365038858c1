package problem_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

type boundary = swave.Boundary

var (
	free = boundary{Free: true}
	ring = boundary{Periodic: "all"}
)

func TestEigenvaluesConvergeAtOrderTwo(t *testing.T) {
	square := func(n int) swave.Mesh { return swave.Rectangle(n, n) }
	const pi2 = math.Pi * math.Pi
	for _, c := range []struct {
		name     string
		mesh     func(n int) swave.Mesh
		n        int
		boundary boundary
		want     []float64
	}{
		{"ring", swave.Interval, 32, ring, []float64{0, 4 * pi2, 4 * pi2, 16 * pi2}},
		{"torus", square, 10, ring, []float64{0, 4 * pi2, 4 * pi2, 4 * pi2, 4 * pi2, 8 * pi2}},
		{"free square", square, 8, free, []float64{0, pi2, pi2, 2 * pi2}},
		{"tube", square, 10, boundary{Periodic: "x"}, []float64{pi2, 4 * pi2, 5 * pi2}},
		{"sphere", swave.Sphere, 3, boundary{}, []float64{0, 2, 2, 2, 6, 6}},
	} {
		for _, lumped := range []bool{false, true} {
			eigenvalue := func(n int) []float64 {
				problem := Forced(c.mesh(n), swave.WhiteNoise())
				problem.Boundary = c.boundary
				problem.LumpedMass = lumped
				return Must(swave.SampleNoise(problem, swave.Settings{Step: 1})).Frequencies
			}
			coarse, fine := eigenvalue(c.n), eigenvalue(2*c.n)
			for j, want := range c.want {
				what := fmt.Sprint(c.name, ", lumped ", lumped, ", eigenvalue ", j)
				before := math.Abs(coarse[j]*coarse[j] - want)
				after := math.Abs(fine[j]*fine[j] - want)
				if want == 0 {
					Near(t, what, after, 0, 0)
				} else if order := math.Log2(before / after); !lumped {
					Near(t, what, order, 2, 0.1)
				} else if !(order > 1.8 || after < 1e-4*want) {
					t.Errorf("%s has the order %v", what, order)
				}
			}
		}
	}
}

// travelling has the solution sin(2(x − t)) without noise.
func travelling(cells int) swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(cells), T: 1, U0: Expr("sin(2*x)"), V0: Expr("-2*cos(2*x)"),
		// Inside, this is not the solution.
		Boundary: boundary{Value: Expr("(1-x)*sin(-2*t) + x*sin(2-2*t)")},
	}
}

func TestSchemesKeepTheirOrdersWithAMovingBoundary(t *testing.T) {
	// Runs with three steps on one mesh give the order in time, free of the error in space.
	final := func(scheme swave.Scheme, steps float64) []float64 {
		settings := swave.Settings{Step: 1 / steps, Every: 1e6}
		return Must(swave.RunScheme(travelling(32), scheme, settings)).U[1]
	}
	wave := make([]float64, 33)
	for i := range wave {
		wave[i] = math.Sin(2 * (float64(i)/32 - 1))
	}
	// Those that do not centre F in a step have order 1 in any force that changes with time.
	for scheme, want := range map[swave.Scheme]float64{
		swave.Corrected{}: 2, swave.Taylor{}: 2, swave.AVF{}: 2, swave.Leapfrog{}: 2, swave.Paper{}: 1,
		swave.CrankNicolson{}: 1, swave.Milstein{}: 1, swave.Trigonometric{}: 1, swave.Euler{}: 1,
	} {
		coarse, middle, fine := final(scheme, 1024), final(scheme, 2048), final(scheme, 4096)
		order := math.Log2(floats.Distance(coarse, middle, 2) / floats.Distance(middle, fine, 2))
		Near(t, scheme.Info().Name, order, want, 0.1)
		Near(t, "the distance from the wave", floats.Distance(fine, wave, math.Inf(1)), 0, 1e-3)
	}
}

func TestStrongOrderSurvivesAMovingBoundary(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	problem := With(travelling(2), func(p *swave.Problem) {
		p.Sigma = Expr("sin(v) + u")
		p.Noise = swave.SineModes(1)
	})
	study := Must(swave.ConvergenceStudy(problem, swave.Taylor{}, swave.Settings{
		Steps: swave.Dyadic(8, 10), ReferenceStep: 0x1p-14, Compare: []swave.Scheme{swave.Milstein{}},
	}))
	for _, rates := range study.All() {
		Near(t, rates.Scheme, rates.U.Order.Value, rates.Expected, 0.12)
	}
}

func TestHowTheValueContinuesInsideDoesNotMatter(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 4096, Every: 4096, Probes: [][]float64{{0}, {0.5}}}
	want := Must(swave.EnergyTrace(travelling(8), swave.Corrected{}, settings))
	Near(t, "u at the end", want.Probes[0].Mean[1], math.Sin(-2), 1e-15)
	for _, value := range []swave.Function{
		Expr("sin(2*(x-t))"),
		Expr("(x<0.01)*sin(-2*t) + (x>0.99)*sin(2-2*t)"),
		swave.Func(func(p swave.Point) float64 { return math.Sin(2 * (p.X - p.T)) }),
	} {
		problem := With(travelling(8), func(p *swave.Problem) { p.Boundary.Value = value })
		got := Must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
		Near(t, value, got.Final().Value, want.Final().Value, 1e-4)
		Near(t, value, got.Probes[1].Mean[1], want.Probes[1].Mean[1], 1e-5)
		if HasNote(got, "boundary-data") {
			t.Errorf("%v: %v", value, got.Notes)
		}
	}
}

// Without a fixed node, the mean of u is a Brownian motion's integral.
func TestMeanOfAFreeWaveWalks(t *testing.T) {
	for _, cells := range []int{8, 1200} {
		problem := Forced(swave.Interval(cells), swave.FourierModes(3))
		problem.Boundary = ring
		problem.V0 = Expr("3")
		settings := swave.Settings{Step: 0.125, Observe: map[string]swave.Function{"mean": Expr("u")}}
		drawn := Must(swave.DrawIncrements(problem, swave.Trigonometric{}, settings))
		want := 3.0
		for n, row := range drawn.DW {
			want += row[0] * (1 - float64(n)/8)
		}
		path := Must(swave.RunScheme(problem, swave.Trigonometric{}, settings))
		Near(t, "∫u", path.Observed["mean"].Mean[8], want, 1e-9)
	}
}

func TestFaultyBoundariesAreRefused(t *testing.T) {
	square := swave.Rectangle(4, 4)
	uneven := swave.Geometry{
		Points: [][]float64{{0, 0}, {1, 0}, {1, 0.4}, {1, 1}, {0, 1}, {0.5, 0.5}},
		Cells:  [][]int{{0, 1, 5}, {1, 2, 5}, {2, 3, 5}, {3, 4, 5}, {4, 0, 5}},
	}
	for _, c := range []struct {
		mesh     swave.Mesh
		boundary boundary
		words    []string
	}{
		{square, boundary{Fixed: []string{"x < 0"}}, []string{"fixes nothing", "widen"}},
		{square, boundary{Fixed: []string{"left"}}, []string{"no named groups", "x < 0.01"}},
		{square, boundary{Fixed: []string{"u < 1"}}, []string{"place alone"}},
		{square, boundary{Periodic: "z"}, []string{"no such coordinate"}},
		{square, boundary{Periodic: "yes"}, []string{`"xy"`}},
		{swave.Disc(2), ring, []string{"flat sides"}},
		{uneven.Mesh(), boundary{Periodic: "x"}, []string{"do not match", "y = 0.4", "alike"}},
		{square, boundary{Free: true, Value: Expr("t")}, []string{"no part of it is fixed"}},
		{square, boundary{Value: Expr("u")}, []string{"place and on t"}},
		{square, boundary{Value: Expr("1/(x-0.5)")}, []string{"inner ones"}},
		{square, boundary{Periodic: "x", Value: Expr("x")}, []string{"periodic too"}},
		{square, boundary{Value: Expr("t>0.3")}, []string{"jumps near t = 0.3"}},
		{square, boundary{Value: Expr("(t<0.5)*sin(2*pi*t)")}, []string{"jumps near t = 0.5"}},
		{square, free, []string{"κ > 0", "kappa of at least"}},
	} {
		problem := Forced(c.mesh, swave.SmoothedNoise(1, 0))
		problem.Boundary = c.boundary
		_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5})
		Refused(t, err, c.words...)
	}
	smooth := []string{"(t<0.5)*sin(2*pi*t)^2", "sin(3000*t)", "min(t,1)", "exp(-1e4*(t-0.5)^2)"}
	for _, value := range smooth {
		problem := swave.Problem{Mesh: square, T: 1, Boundary: boundary{Value: Expr(value)}}
		Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5}))
	}
	_, err := swave.ReadStudy(Written(t, "a.toml", "[problem]\nboundary = 'neuman'"))
	Refused(t, err, `did you mean "neumann"`)
}

func TestDataAndModesThatDoNotFitARingAreNoted(t *testing.T) {
	problem := With(Small("u"), func(p *swave.Problem) {
		p.Boundary = ring
		p.U0 = Expr("x")
	})
	if path := OneStep(problem); !HasNote(path, "boundary-data") || !HasNote(path, "modes") {
		t.Errorf("the notes are %v", path.Notes)
	}
}

func TestGroupsOfAMeshFileFixTheirFacets(t *testing.T) {
	file := Written(t, "strip.msh", `$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
1
1 7 "inlet"
$EndPhysicalNames
$Nodes
6
1 0 0 0
2 1 0 0
3 2 0 0
4 0 1 0
5 1 1 0
6 2 1 0
$EndNodes
$Elements
3
1 1 2 7 1 1 4
2 3 2 1 1 1 2 5 4
3 3 2 1 1 2 3 6 5
$EndElements
`)
	study := swave.Study{Kind: "energy", Scheme: swave.Corrected{}}
	study.Problem = Forced(swave.MeshFile(file).Refined(1), swave.WhiteNoise())
	study.Settings = swave.Settings{Step: 0.5, Samples: 20, Out: t.TempDir()}
	study.Problem.Boundary.Fixed = []string{"inlet"}
	outline := Must(swave.Outline(study.Problem))
	if len(outline.Fixed) != 2 || len(outline.Free) != 10 {
		t.Errorf("%v are fixed, and %v free", outline.Fixed, outline.Free)
	}
	MustDo(study.RunShard(0, 1))
	byName := Must(swave.Merge(study.Settings.Out)).(*swave.Energy)
	if !HasNote(byName, "mesh") {
		t.Errorf("no note tells of the quadrangles: %v", byName.Notes)
	}
	study.Settings.Out = ""
	study.Problem.Boundary.Fixed = []string{"x < 0.01"}
	Near(t, "the energy", Must(study.Run()).(*swave.Energy).Final().Value, byName.Final().Value, 0)
	study.Problem.Boundary.Fixed = []string{"inlett"}
	_, err := study.Run()
	Refused(t, err, `did you mean "inlet"`)
}
