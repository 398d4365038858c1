package swave_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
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
				problem := forced(c.mesh(n), swave.WhiteNoise())
				problem.Boundary = c.boundary
				problem.LumpedMass = lumped
				return must(swave.SampleNoise(problem, swave.Settings{Step: 1})).Frequencies
			}
			coarse, fine := eigenvalue(c.n), eigenvalue(2*c.n)
			for j, want := range c.want {
				what := fmt.Sprint(c.name, ", lumped ", lumped, ", eigenvalue ", j)
				before := math.Abs(coarse[j]*coarse[j] - want)
				after := math.Abs(fine[j]*fine[j] - want)
				if want == 0 {
					near(t, what, after, 0, 0)
				} else if order := math.Log2(before / after); !lumped {
					near(t, what, order, 2, 0.1)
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
		Mesh: swave.Interval(cells), T: 1, U0: expr("sin(2*x)"), V0: expr("-2*cos(2*x)"),
		// Inside, this is not the solution.
		Boundary: boundary{Value: expr("(1-x)*sin(-2*t) + x*sin(2-2*t)")},
	}
}

func TestSchemesKeepTheirOrdersWithAMovingBoundary(t *testing.T) {
	// Runs with three steps on one mesh give the order in time, free of the error in space.
	final := func(scheme swave.Scheme, steps float64) []float64 {
		settings := swave.Settings{Step: 1 / steps, Every: 1e6}
		return must(swave.RunScheme(travelling(32), scheme, settings)).U[1]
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
		near(t, scheme.Info().Name, order, want, 0.1)
		near(t, "the distance from the wave", floats.Distance(fine, wave, math.Inf(1)), 0, 1e-3)
	}
}

func TestStrongOrderSurvivesAMovingBoundary(t *testing.T) {
	testenv.Slow(t)
	problem := with(travelling(2), func(p *swave.Problem) {
		p.Sigma = expr("sin(v) + u")
		p.Noise = swave.SineModes(1)
	})
	study := must(swave.ConvergenceStudy(problem, swave.Taylor{}, swave.Settings{
		Steps: swave.Dyadic(8, 10), ReferenceStep: 0x1p-14, Compare: []swave.Scheme{swave.Milstein{}},
	}))
	for _, rates := range study.All() {
		near(t, rates.Scheme, rates.U.Order.Value, rates.Expected, 0.12)
	}
}

func TestHowTheValueContinuesInsideDoesNotMatter(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 4096, Every: 4096, Probes: [][]float64{{0}, {0.5}}}
	want := must(swave.EnergyTrace(travelling(8), swave.Corrected{}, settings))
	near(t, "u at the end", want.Probes[0].Mean[1], math.Sin(-2), 1e-15)
	for _, value := range []swave.Function{
		expr("sin(2*(x-t))"),
		expr("(x<0.01)*sin(-2*t) + (x>0.99)*sin(2-2*t)"),
		swave.Func(func(p swave.Point) float64 { return math.Sin(2 * (p.X - p.T)) }),
	} {
		problem := with(travelling(8), func(p *swave.Problem) { p.Boundary.Value = value })
		got := must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
		near(t, value, got.Final().Value, want.Final().Value, 1e-4)
		near(t, value, got.Probes[1].Mean[1], want.Probes[1].Mean[1], 1e-5)
		if hasNote(got, "boundary-data") {
			t.Errorf("%v: %v", value, got.Notes)
		}
	}
}

func TestLumpedLeapfrogIsFiniteDifferences(t *testing.T) {
	// At the step h, finite differences move a wave round a ring without any error.
	problem := swave.Problem{
		Mesh: swave.Interval(15), T: 1, U0: expr("exp(sin(2*pi*x))"), Boundary: ring, LumpedMass: true,
	}
	path := must(swave.RunScheme(problem, swave.Leapfrog{}, swave.Settings{Step: 1.0 / 15}))
	for i, u := range path.U[4] {
		near(t, "u", u, (path.U[0][(i+4)%15]+path.U[0][(i+11)%15])/2, 1e-13)
	}
}

func TestAVFMeetsTheTraceFormulaExactlyWithLumpedMass(t *testing.T) {
	problem := with(sineGordon(), func(p *swave.Problem) { p.LumpedMass = true })
	e := must(swave.EnergyTrace(problem, swave.AVF{}, swave.Settings{Step: 0.1}))
	near(t, "the energy of sine-Gordon", e.Final().Value, e.Total[0], 1e-11)
	problem.T = 2
	problem.Potential = expr("3*u^2 + x*u")
	problem.Sigma = expr("1")
	problem.Noise = swave.SineModes(3)
	e = must(swave.ExactEnergy(problem, swave.AVF{}, swave.Settings{Step: 0.25}))
	near(t, "the mean energy", e.Final().Value, e.Total[0]+3, 1e-11)
}

// Without a fixed node, the mean of u is a Brownian motion's integral.
func TestMeanOfAFreeWaveWalks(t *testing.T) {
	for _, cells := range []int{8, 1200} {
		problem := forced(swave.Interval(cells), swave.FourierModes(3))
		problem.Boundary = ring
		problem.V0 = expr("3")
		settings := swave.Settings{Step: 0.125, Observe: map[string]swave.Function{"mean": expr("u")}}
		drawn := must(swave.DrawIncrements(problem, swave.Trigonometric{}, settings))
		want := 3.0
		for n, row := range drawn.DW {
			want += row[0] * (1 - float64(n)/8)
		}
		path := must(swave.RunScheme(problem, swave.Trigonometric{}, settings))
		near(t, "∫u", path.Observed["mean"].Mean[8], want, 1e-9)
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
		{square, boundary{Free: true, Value: expr("t")}, []string{"no part of it is fixed"}},
		{square, boundary{Value: expr("u")}, []string{"place and on t"}},
		{square, boundary{Value: expr("1/(x-0.5)")}, []string{"inner ones"}},
		{square, boundary{Periodic: "x", Value: expr("x")}, []string{"periodic too"}},
		{square, boundary{Value: expr("t>0.3")}, []string{"jumps near t = 0.3"}},
		{square, boundary{Value: expr("(t<0.5)*sin(2*pi*t)")}, []string{"jumps near t = 0.5"}},
		{square, free, []string{"κ > 0", "kappa of at least"}},
	} {
		problem := forced(c.mesh, swave.SmoothedNoise(1, 0))
		problem.Boundary = c.boundary
		_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5})
		refused(t, err, c.words...)
	}
	smooth := []string{"(t<0.5)*sin(2*pi*t)^2", "sin(3000*t)", "min(t,1)", "exp(-1e4*(t-0.5)^2)"}
	for _, value := range smooth {
		problem := swave.Problem{Mesh: square, T: 1, Boundary: boundary{Value: expr(value)}}
		must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5}))
	}
	_, err := swave.ReadStudy(written(t, "a.toml", "[problem]\nboundary = 'neuman'"))
	refused(t, err, `did you mean "neumann"`)
}

func TestDataAndModesThatDoNotFitARingAreNoted(t *testing.T) {
	problem := with(small("u"), func(p *swave.Problem) {
		p.Boundary = ring
		p.U0 = expr("x")
	})
	if path := oneStep(problem); !hasNote(path, "boundary-data") || !hasNote(path, "modes") {
		t.Errorf("the notes are %v", path.Notes)
	}
}

func TestModesOfRingsAndFreeEndsAreOrthonormal(t *testing.T) {
	for _, noise := range []swave.Noise{swave.CosineModes(7), swave.FourierModes(7)} {
		space := must(swave.NewSpace(forced(swave.Rectangle(80, 40).Scaled(3, 2), noise)))
		mode := func(j int) []float64 {
			unit := make([]float64, 7)
			unit[j] = 1
			return space.Noise(unit)
		}
		below := -1.0
		for i := range 7 {
			near(t, "a norm", space.Inner(mode(i), mode(i)), 1, 0.01)
			for j := range i {
				near(t, "a product", space.Inner(mode(i), mode(j)), 0, 0.01)
			}
			eigenvalue := space.InnerGrad(mode(i), mode(i))
			if eigenvalue < 0.98*below-1e-9 {
				t.Errorf("mode %d is lower than the one before it", i)
			}
			below = eigenvalue
		}
	}
}

func TestGroupsOfAMeshFileFixTheirFacets(t *testing.T) {
	file := written(t, "strip.msh", `$MeshFormat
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
	study.Problem = forced(swave.MeshFile(file).Refined(1), swave.WhiteNoise())
	study.Settings = swave.Settings{Step: 0.5, Samples: 20, Out: t.TempDir()}
	study.Problem.Boundary.Fixed = []string{"inlet"}
	outline := must(swave.Outline(study.Problem))
	if len(outline.Fixed) != 2 || len(outline.Free) != 10 {
		t.Errorf("%v are fixed, and %v free", outline.Fixed, outline.Free)
	}
	mustDo(study.RunShard(0, 1))
	byName := must(swave.Merge(study.Settings.Out)).(*swave.Energy)
	if !hasNote(byName, "mesh") {
		t.Errorf("no note tells of the quadrangles: %v", byName.Notes)
	}
	study.Settings.Out = ""
	study.Problem.Boundary.Fixed = []string{"x < 0.01"}
	near(t, "the energy", must(study.Run()).(*swave.Energy).Final().Value, byName.Final().Value, 0)
	study.Problem.Boundary.Fixed = []string{"inlett"}
	_, err := study.Run()
	refused(t, err, `did you mean "inlet"`)
}
