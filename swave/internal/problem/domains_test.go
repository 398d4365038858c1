package problem_test

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// domains are the kinds of boundary, on meshes small enough for exact moments.
var domains = []struct {
	name     string
	mesh     swave.Mesh
	boundary boundary
}{
	{"ring", swave.Interval(6), ring},
	{"free line", swave.Interval(6), free},
	{"shaken line", swave.Interval(6), boundary{Fixed: []string{"x<0.1"}, Value: Expr("sin(3*t)+x")}},
	{"torus", swave.Rectangle(3, 2), ring},
	{"held tube", swave.Rectangle(2, 3), boundary{Periodic: "x", Value: Expr("y")}},
	{"free disc", swave.Disc(1), free},
	{"slab", swave.Box(2, 2, 2), boundary{Periodic: "xz", Fixed: []string{"y>0.99"}}},
	{"sphere", swave.Sphere(1), boundary{}},
}

func eachCombination(t *testing.T, check func(t *testing.T, p swave.Problem)) {
	noises := []swave.Noise{
		swave.FourierModes(2), swave.CosineModes(2), swave.WhiteNoise(), swave.SmoothedNoise(1.5, 2),
		swave.Covariance(Expr("exp(-r^2)"), 0.9),
	}
	for i, domain := range domains {
		for j, noise := range noises {
			if domain.name == "sphere" && j < 2 {
				noise = swave.Modes(Expr("1"), Expr("z"))
			}
			problem := swave.Problem{
				Mesh: domain.mesh, Boundary: domain.boundary, LumpedMass: (i+j)%2 == 1, Noise: noise,
				T: 0.125, U0: Expr("cos(2*pi*x)"), F: Expr("-v"), Sigma: Expr("(1+u)/2"),
				Potential: Expr("u^2 + u"),
			}
			t.Run(fmt.Sprint(domain.name, ", noise ", j), func(t *testing.T) { check(t, problem) })
		}
	}
}

// All schemes converge to one solution, and samples, exact moments and the equation agree.
func TestEveryDomainWorksWithEverySchemeAndNoise(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	eachCombination(t, func(t *testing.T, problem swave.Problem) {
		study := Must(swave.ConvergenceStudy(problem, swave.Taylor{}, swave.Settings{
			Steps: []float64{0x1p-8, 0x1p-11}, Samples: 16, Compare: AllSchemes, AllNorms: true,
		}))
		for _, rates := range study.All() {
			if !(rates.U.Order.Value > 0.4 && rates.VDual.Order.Value > 0.4) {
				t.Errorf("%s has the orders %v and %v", rates.Scheme, rates.U.Order, rates.VDual.Order)
			}
		}
		settings := swave.Settings{Step: 0x1p-7, Every: 16}
		exact := ExactFinalEnergy(problem, swave.AVF{}, settings)
		if equation, err := swave.ExactEnergy(problem, swave.Equation{}, settings); err == nil {
			Near(t, "the equation's energy", equation.Final().Value/exact, 1, 0.01)
		} else {
			Refused(t, err, "boundary free of t")
		}
		settings.Samples = 1000
		Covers(t, "the energy", FinalEnergy(problem, swave.AVF{}, settings), exact)
	})
}

func TestEveryDomainSurvivesFilesShardsAndRefinement(t *testing.T) {
	testenv.Slow(t)
	t.Parallel()
	eachCombination(t, func(t *testing.T, problem swave.Problem) {
		study := swave.Study{Kind: "convergence", Problem: problem, Scheme: swave.Corrected{}}
		study.Settings = swave.Settings{Step: 0.125, Refinements: 1, Samples: 17}
		if problem.Boundary.Periodic == "xz" {
			// Three refinements of a box would take most of this test's time.
			study.Settings = swave.Settings{Steps: []float64{0.125}, Samples: 17}
		}
		want := AsJSON(Must(study.Run()))
		folder := ShardsFromFile(t, study, 0, 1)
		Must(swave.Merge(folder))
		if got := AsJSON(Must(swave.Load[swave.Result](folder))); got != want {
			t.Errorf("got\n%.400s\nwant\n%.400s", got, want)
		}
	})
}

// A random a that takes one value is a fixed one, which goes through other solvers.
func TestEveryDomainTakesARandomMedium(t *testing.T) {
	for i, domain := range domains {
		problem := Forced(domain.mesh, swave.WhiteNoise())
		problem.Boundary = domain.boundary
		problem.LumpedMass = i%2 == 0
		problem.A = Expr("c")
		random := problem
		problem.Parameters = map[string]float64{"c": 2}
		random.Random = Laws{"c": swave.Uniform(2, 2)}
		settings := swave.Settings{Step: 0.25}
		want := FinalEnergy(problem, swave.Corrected{}, settings).Value
		Near(t, domain.name, FinalEnergy(random, swave.Corrected{}, settings).Value/want, 1, 1e-9)
	}
}
