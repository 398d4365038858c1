package swave_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func randomMembrane() swave.Problem {
	return swave.Problem{
		Mesh: swave.LShape(4).Refined(1), T: 1, U0: expr("b*sin(2*pi*x)*sin(2*pi*y)"), Sigma: expr("u"), Noise: swave.Covariance(expr("exp(-r^2)"), 0.9),
		AMatrix: [][]swave.Function{{expr("c + x"), expr("c/4")}, {expr("c/4"), expr("1")}},
		Random:  map[string]swave.Distribution{"c": swave.Uniform(1, 2), "b": swave.Normal(1, 0.1)},
	}
}

// The standing wave u = cos(ωt)·Π sin(πxᵢ) is compared at ωt = 1, on the edges between the nodes.
func standingWaveErrors(dim, cells int) (l2, h1 float64) {
	problem := swave.Problem{
		Mesh: []swave.Mesh{swave.GradedInterval(cells, 1.5), swave.Rectangle(cells, cells), swave.Box(cells/2, cells/2, cells/2).Refined(1)}[dim-1], T: 1 / (math.Pi * math.Sqrt(2*float64(dim))),
		U0: expr(strings.Join([]string{"sin(pi*x)", "sin(pi*y)", "sin(pi*z)"}[:dim], "*")), A: expr("2"),
	}
	path := must(swave.RunScheme(problem, swave.CrankNicolson{}, swave.Settings{Step: problem.T / 40, Every: 40}))
	amplitude, g := math.Cos(1), path.Geometry
	exact := func(p []float64) float64 {
		value := amplitude
		for _, x := range p {
			value *= math.Sin(math.Pi * x)
		}
		return value
	}
	count := 0.0
	for _, cell := range g.Cells {
		for i, a := range cell {
			for _, b := range cell[:i] {
				along := func(share float64) (gap, length float64) {
					p := make([]float64, dim)
					for axis := range p {
						step := g.Points[b][axis] - g.Points[a][axis]
						p[axis], length = g.Points[a][axis]+share*step, math.Hypot(length, step)
					}
					return exact(p) - (1-share)*path.U[1][a] - share*path.U[1][b], length
				}
				gap, length := along(0.2)
				ahead, _ := along(0.2001)
				l2, h1, count = math.Hypot(l2, gap), math.Hypot(h1, (ahead-gap)/(0.0001*length)), count+1
			}
		}
	}
	return l2 / math.Sqrt(count), h1 / math.Sqrt(count)
}

func TestOrdersInSpaceAgainstAClosedForm(t *testing.T) {
	testenv.Slow(t)
	for dim := 1; dim <= 3; dim++ {
		coarseL2, coarseH1 := standingWaveErrors(dim, 12)
		fineL2, fineH1 := standingWaveErrors(dim, 24)
		near(t, fmt.Sprint("the order in L² in dimension ", dim), math.Log2(coarseL2/fineL2), 2, 0.15)
		near(t, fmt.Sprint("the order in H¹ in dimension ", dim), math.Log2(coarseH1/fineH1), 1, 0.15)
	}
}

func TestRefinementStudySeesOneMediumAndOneNoise(t *testing.T) {
	problem := with(small("u"), func(p *swave.Problem) {
		p.A, p.Random, p.Noise = expr("c + x"), map[string]swave.Distribution{"c": swave.Uniform(1, 2)}, swave.Covariance(expr("exp(-r^2)"), 0.99)
	})
	c := must(swave.ConvergenceStudy(problem, swave.Corrected{}, swave.Settings{Step: 1.0 / 32, Refinements: 2, Samples: 16}))
	near(t, "the order in L²", c.U.Order.Value, 2, 0.15)
	near(t, "the order in H¹", c.GradU.Order.Value, 1, 0.15)
}

func TestDiscHasBesselsFrequency(t *testing.T) {
	const zero = 2.404825557695773
	problem := swave.Problem{Mesh: swave.Disc(12), T: math.Pi / zero, U0: swave.Func(func(p swave.Point) float64 { return math.J0(zero * math.Hypot(p.X, p.Y)) })}
	e := must(swave.EnergyTrace(problem, swave.CrankNicolson{}, swave.Settings{Step: problem.T / 60, Every: 20, Probes: [][]float64{{0.3, 0.4}}}))
	for n, time := range e.Time {
		near(t, "u at the probe", e.Probes[0].Mean[n], math.Cos(zero*time)*math.J0(zero/2), 0.005)
	}
}

func TestNoisesVarianceDoesNotDependOnTheMesh(t *testing.T) {
	for _, mesh := range []swave.Mesh{
		swave.Interval(32), swave.Interval(128), swave.GradedInterval(64, 2), swave.Interval(64).Scaled(3), swave.Rectangle(32, 24).Scaled(2, 1), swave.Box(20, 20, 20),
	} {
		// Three orthonormal modes feed in 3/2 in unit time, and one short step is enough to see it.
		problem := swave.Problem{Mesh: mesh, T: 1e-6, Sigma: expr("1"), Noise: swave.SineModes(3).Replay([][]float64{{1, 1, 1}}, nil)}
		near(t, "the energy of unit increments", must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1e-6})).Total[1], 1.5, 0.05)
	}
}

func TestCovarianceKernelGivesItsCovariance(t *testing.T) {
	problem := swave.Problem{Mesh: swave.Disc(4), T: 1, Sigma: expr("1"), Noise: swave.Covariance(expr("(2 + x*x2)*exp(-r^2)"), 1)}
	path, space := must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1})), must(swave.NewSpace(problem))
	count := len(must(swave.DrawIncrements(problem, swave.Euler{}, swave.Settings{Step: 1})).DW[0])
	a, b, sum := path.Geometry.Points[3], path.Geometry.Points[40], 0.0
	for j := range count {
		unit := make([]float64, count)
		unit[j] = 1
		sum += space.Noise(unit)[3] * space.Noise(unit)[40]
	}
	near(t, "Σ eⱼ(a) eⱼ(b)", sum, (2+a[0]*b[0])*math.Exp(-math.Pow(math.Hypot(a[0]-b[0], a[1]-b[1]), 2)), 1e-6)
	problem.Noise = swave.Covariance(expr("exp(-r^2)"), 0.8)
	if fewer := len(must(swave.DrawIncrements(problem, swave.Euler{}, swave.Settings{Step: 1})).DW[0]); fewer > count/4 || !hasNote(path, "covariance") {
		t.Errorf("80 %% of the variance take %d of %d modes; notes: %v", fewer, count, path.Notes)
	}
}

func TestRandomMediumAgreesWithFixedOnes(t *testing.T) {
	for _, sample := range []int{0, 19} {
		settings := swave.Settings{Step: 0.125, Sample: sample}
		drawn := func(name string) float64 {
			return slices.Max(must(swave.RunScheme(with(randomMembrane(), func(p *swave.Problem) { p.U0 = expr(name) }), swave.Euler{}, settings)).U[0])
		}
		fixed := with(randomMembrane(), func(p *swave.Problem) {
			p.Random, p.Parameters = nil, map[string]float64{"b": drawn("b"), "c": drawn("c")}
		})
		want := must(swave.RunScheme(fixed, swave.Corrected{}, settings)).Total[8]
		near(t, "the energy", must(swave.RunScheme(randomMembrane(), swave.Corrected{}, settings)).Total[8], want, 1e-10*want)
	}
}

func TestFieldsHoldTheMomentsOfRandomData(t *testing.T) {
	problem := with(small("0"), func(p *swave.Problem) {
		p.U0, p.V0, p.Random = expr("a*sin(pi*x)"), expr("b*sin(pi*x)"), map[string]swave.Distribution{"a": swave.Uniform(1, 4), "b": swave.Normal(-1, 2)}
	})
	e := must(swave.EnergyTrace(problem, swave.Euler{}, swave.Settings{Step: 0.5, Samples: 8000, Fields: true, Probes: [][]float64{{0.5}}}))
	u, v := e.Fields.U[0], e.Fields.V[0]
	near(t, "the mean of u", u.Mean[4], 2.5, 2*u.Margin[4])
	near(t, "the mean of v", v.Mean[4], -1, 2*v.Margin[4])
	near(t, "the variance of u", u.Variance[4], 0.75, 0.03)
	near(t, "the variance of v", v.Variance[4], 4, 0.25)
	near(t, "the probe", e.Probes[0].Variance[2], e.Fields.U[2].Variance[4], 1e-12)
}

func TestNormsOfAnEigenfunctionArePowersOfItsFrequency(t *testing.T) {
	space := must(swave.NewSpace(small("0")))
	zero := make([]float64, 9)
	f := space.At(expr("sin(3*pi*x)"), zero, zero, 0)
	cos := math.Cos(3 * math.Pi / 8)
	omega := math.Sqrt(6 * 64 * (1 - cos) / (2 + cos))
	for m := range 6 {
		want := math.Pow(omega, float64(m)) * math.Sqrt((2+cos)/6)
		near(t, m, space.Norm(m, f), want, 1e-12*want)
	}
}

func TestHalvesThatShareNoNodesGetANote(t *testing.T) {
	for want, mesh := range map[bool]swave.Mesh{true: swave.MeshFile("internal/files/gmsh/testdata/two-halves.msh"), false: swave.LShape(4)} {
		path := must(swave.RunScheme(swave.Problem{Mesh: mesh, T: 1}, swave.Euler{}, swave.Settings{Step: 1}))
		if hasNote(path, "seam") != want {
			t.Errorf("the notes are %v", path.Notes)
		}
	}
}
