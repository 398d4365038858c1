package noise_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestModesOfRingsAndFreeEndsAreOrthonormal(t *testing.T) {
	for _, noise := range []swave.Noise{swave.CosineModes(7), swave.FourierModes(7)} {
		space := Must(swave.NewSpace(Forced(swave.Rectangle(80, 40).Scaled(3, 2), noise)))
		mode := func(j int) []float64 {
			unit := make([]float64, 7)
			unit[j] = 1
			return space.Noise(unit)
		}
		below := -1.0
		for i := range 7 {
			Near(t, "a norm", space.Inner(mode(i), mode(i)), 1, 0.01)
			for j := range i {
				Near(t, "a product", space.Inner(mode(i), mode(j)), 0, 0.01)
			}
			eigenvalue := space.InnerGrad(mode(i), mode(i))
			if eigenvalue < 0.98*below-1e-9 {
				t.Errorf("mode %d is lower than the one before it", i)
			}
			below = eigenvalue
		}
	}
}

func TestNoisesVarianceDoesNotDependOnTheMesh(t *testing.T) {
	for _, mesh := range []swave.Mesh{
		swave.Interval(32),
		swave.Interval(128),
		swave.GradedInterval(64, 2),
		swave.Interval(64).Scaled(3),
		swave.Rectangle(32, 24).Scaled(2, 1),
		swave.Box(20, 20, 20),
	} {
		// Three orthonormal modes feed in 3/2 in unit time. One short step is enough to see it.
		problem := Forced(mesh, swave.SineModes(3).Replay([][]float64{{1, 1, 1}}, nil))
		problem.T = 1e-6
		path := Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: problem.T}))
		Near(t, "the energy of unit increments", path.Total[1], 1.5, 0.05)
	}
}

func TestCovarianceKernelGivesItsCovariance(t *testing.T) {
	problem := Forced(swave.Disc(4), swave.Covariance(Expr("(2 + x*x2)*exp(-r^2)"), 1))
	path := OneStep(problem)
	space := Must(swave.NewSpace(problem))
	count := countModes(problem)
	sum := 0.0
	for j := range count {
		mode := modeOf(space, j, count)
		sum += mode[3] * mode[40]
	}
	a := path.Geometry.Points[3]
	b := path.Geometry.Points[40]
	r := math.Hypot(a[0]-b[0], a[1]-b[1])
	Near(t, "Σ eⱼ(a) eⱼ(b)", sum, (2+a[0]*b[0])*math.Exp(-r*r), 1e-6)

	problem.Noise = swave.Covariance(Expr("exp(-r^2)"), 0.8)
	if fewer := countModes(problem); fewer > count/4 || !HasNote(path, "covariance") {
		t.Errorf("80 %% of the variance take %d of %d modes; notes: %v", fewer, count, path.Notes)
	}
}

func TestIncrementsHaveTheirExactMoments(t *testing.T) {
	const k = 0.125
	problem := With(Small("u"), func(p *swave.Problem) { p.T = 2000 })
	scheme := swave.Paper{Alpha: 1, SubMesh: true}
	w := Must(swave.DrawIncrements(problem, scheme, swave.Settings{Step: k}))
	var samples [4][]float64
	for n := range w.DW {
		plain := w.DW[n][0]
		tilde := w.WTilde[n][0]
		gap := tilde - w.WHat[n][0]
		for i, x := range []float64{plain * plain, plain * tilde, tilde * tilde, gap * gap} {
			samples[i] = append(samples[i], x)
		}
	}
	for i, want := range []float64{k, k * k / 2, k * k * k / 3, k * k * k * k * k / 3} {
		Covers(t, i, swave.Mean(samples[i]), want)
	}
}

// modeOf returns mode j of count at the nodes, as the noise uses it.
func modeOf(space *swave.Space, j, count int) []float64 {
	unit := make([]float64, count)
	unit[j] = 1
	return space.Noise(unit)
}

// countModes returns how many modes the noise of a problem with T = 1 has.
func countModes(problem swave.Problem) int {
	return len(Must(swave.DrawIncrements(problem, swave.Euler{}, swave.Settings{Step: 1})).DW[0])
}
