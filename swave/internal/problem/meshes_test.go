package problem_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// standingWave computes u = cos(ωt)·Π sin(πxᵢ) up to ωt = 1, and records the start and the end.
func standingWave(dim, cells int) *swave.Path {
	meshes := map[int]swave.Mesh{
		1: swave.GradedInterval(cells, 1.5),
		2: swave.Rectangle(cells, cells),
		3: swave.Box(cells/2, cells/2, cells/2).Refined(1),
	}
	sines := []string{"sin(pi*x)", "sin(pi*y)", "sin(pi*z)"}
	problem := swave.Problem{
		Mesh: meshes[dim],
		T:    1 / (math.Pi * math.Sqrt(2*float64(dim))),
		U0:   Expr(strings.Join(sines[:dim], "*")),
		A:    Expr("2"),
	}
	settings := swave.Settings{Step: problem.T / 40, Every: 40}
	return Must(swave.RunScheme(problem, swave.CrankNicolson{}, settings))
}

// errorOnEdge returns the standing wave's last error, at a share of the way from node a to node b.
func errorOnEdge(path *swave.Path, a, b int, share float64) float64 {
	points := path.Geometry.Points
	exact := math.Cos(1)
	for axis, start := range points[a] {
		exact *= math.Sin(math.Pi * (start + share*(points[b][axis]-start)))
	}
	return exact - (1-share)*path.U[1][a] - share*path.U[1][b]
}

// standingWaveErrors returns the root mean squares of the error and its slope, over the edges.
func standingWaveErrors(dim, cells int) (l2, h1 float64) {
	path := standingWave(dim, cells)
	points := path.Geometry.Points
	count := 0.0
	for _, cell := range path.Geometry.Cells {
		for i, a := range cell {
			for _, b := range cell[:i] {
				gap := errorOnEdge(path, a, b, 0.2)
				ahead := errorOnEdge(path, a, b, 0.2001)
				length := floats.Distance(points[a], points[b], 2)
				l2 = math.Hypot(l2, gap)
				h1 = math.Hypot(h1, (ahead-gap)/(0.0001*length))
				count++
			}
		}
	}
	return l2 / math.Sqrt(count), h1 / math.Sqrt(count)
}

func TestOrdersInSpaceAgainstAClosedForm(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	for dim := 1; dim <= 3; dim++ {
		coarseL2, coarseH1 := standingWaveErrors(dim, 12)
		fineL2, fineH1 := standingWaveErrors(dim, 24)
		where := fmt.Sprint(" in dimension ", dim)
		Near(t, "the order in L²"+where, math.Log2(coarseL2/fineL2), 2, 0.15)
		Near(t, "the order in H¹"+where, math.Log2(coarseH1/fineH1), 1, 0.15)
	}
}

func TestRefinementStudySeesOneMediumAndOneNoise(t *testing.T) {
	problem := Small("u")
	problem.A = Expr("c + x")
	problem.Random = Laws{"c": swave.Uniform(1, 2)}
	problem.Noise = swave.Covariance(Expr("exp(-r^2)"), 0.99)
	settings := swave.Settings{Step: 1.0 / 32, Refinements: 2, Samples: 16}
	c := Must(swave.ConvergenceStudy(problem, swave.Corrected{}, settings))
	Near(t, "the order in L²", c.U.Order.Value, 2, 0.15)
	Near(t, "the order in H¹", c.GradU.Order.Value, 1, 0.15)
}

func TestDiscHasBesselsFrequency(t *testing.T) {
	const zero = 2.404825557695773
	bessel := func(p swave.Point) float64 { return math.J0(zero * math.Hypot(p.X, p.Y)) }
	problem := swave.Problem{Mesh: swave.Disc(12), T: math.Pi / zero, U0: swave.Func(bessel)}
	settings := swave.Settings{Step: problem.T / 60, Every: 20, Probes: [][]float64{{0.3, 0.4}}}
	e := Must(swave.EnergyTrace(problem, swave.CrankNicolson{}, settings))
	for n, time := range e.Time {
		Near(t, "u at the probe", e.Probes[0].Mean[n], math.Cos(zero*time)*math.J0(zero/2), 0.005)
	}
}

func TestHalvesThatShareNoNodesGetANote(t *testing.T) {
	for want, mesh := range map[bool]swave.Mesh{
		true:  swave.MeshFile("../files/gmsh/testdata/two-halves.msh"),
		false: swave.LShape(4),
	} {
		path := OneStep(swave.Problem{Mesh: mesh, T: 1})
		if HasNote(path, "seam") != want {
			t.Errorf("the notes are %v", path.Notes)
		}
	}
}
