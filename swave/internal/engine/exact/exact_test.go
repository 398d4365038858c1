package exact

import (
	"context"
	"math"
	"reflect"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/moments"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/scheme"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what any, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%v is %.12g, want %.12g ± %.3g", what, got, want, tolerance)
	}
}

// rough has σ = 1, zero data and T = 1 on the unit interval.
func rough(cells int, smoothness float64) study.Study {
	s := study.Study{Kind: study.ExactConvergence, Scheme: scheme.CrankNicolson{}}
	s.Equation = problem.Equation{T: 1, Sigma: problem.Text("1")}
	s.Mesh.Cells = []int{cells}
	s.Noise.Smoothness = &smoothness
	s.Context = context.Background()
	return s
}

func atEnd(run engine.RunOutcome, name string) float64 {
	means := run.Named(name).Mean
	return means[len(means)-1]
}

// frequency is that of sin(jπx) on a uniform mesh.
func frequency(j, cells int) float64 {
	half := math.Sin(math.Pi * float64(j) / float64(2*cells))
	return float64(cells) * math.Sqrt(12*half*half/(3-2*half*half))
}

// modalErrors returns Crank–Nicolson's mean square errors at T = 1, of u and of v in H⁻¹, against
// exact rotations. Each fine step's noise comes at its start, or that share of it later.
func modalErrors(cells, steps, fineSteps int, smoothness, delay float64) (u, vDual float64) {
	for j := 1; j < cells; j++ {
		omega := frequency(j, cells)
		angle := 2 * math.Atan(omega/float64(2*steps))
		weight := math.Pow(omega, -2*smoothness-2) / float64(fineSteps)
		for age := range fineSteps {
			sin, cos := math.Sincos(omega * (float64(age+1) - delay) / float64(fineSteps))
			sinOfRun, cosOfRun := math.Sincos(angle * (float64(age*steps/fineSteps) + 0.5))
			u += weight * math.Pow(sin-math.Cos(angle/2)*sinOfRun, 2)
			vDual += weight * math.Pow(cos-math.Cos(angle/2)*cosOfRun, 2)
		}
	}
	return u, vDual
}

func TestErrorsInTimeMeetTheModalSums(t *testing.T) {
	for _, smoothness := range []float64{0, 0.5, 1} {
		s := rough(64, smoothness)
		s.Steps = []float64{1.0 / 8, 1.0 / 32}
		s.Reference = scheme.Trigonometric{}
		for _, run := range must(Compute(s)).Runs[1:] {
			u, vDual := modalErrors(64, run.Steps, 256, smoothness, 0)
			near(t, "the error of u", atEnd(run, observe.SquareU), u, 1e-9*u)
			near(t, "the error of v", atEnd(run, observe.SquareVDual), vDual, 1e-9*vDual)
		}
	}
}

// The published errors are against the solution that is exact in time, so the sums take midpoints.
func TestModalSumsGiveThePublishedTables(t *testing.T) {
	testenv.Slow(t)
	for smoothness, want := range map[float64][2][]float64{
		0:   {{.12793, .10487, .08608, .06977}, {.14141, .11613, .09490, .07716, .06237}},
		0.5: {{.02735, .01767, .01143, .00733}, {.03601, .02325, .01488, .00948, .00602}},
		1:   {{.00696, .00347, .00175, .00089}, {.01243, .00658, .00342, .00175, .00089}},
	} {
		for level, inSpace := range want[0] {
			square := modalErrorInSpace(8<<level, 1024, 2048, smoothness, 0.5)
			near(t, "the error in space", math.Sqrt(square), inSpace, 1e-5)
		}
		for level, inTime := range want[1] {
			square, _ := modalErrors(1024, 8<<level, 2048, smoothness, 0.5)
			near(t, "the error in time", math.Sqrt(square), inTime, 1e-5)
		}
	}
}

func BenchmarkTableWithWhiteNoise(b *testing.B) {
	s := rough(1024, 0)
	s.Steps = []float64{1.0 / 8, 1.0 / 16, 1.0 / 32, 1.0 / 64, 1.0 / 128}
	s.Reference = scheme.Trigonometric{}
	for b.Loop() {
		runs := must(Compute(s)).Runs
		b.ReportMetric(math.Sqrt(atEnd(runs[1], observe.SquareU)), "first-error")
		b.ReportMetric(math.Sqrt(atEnd(runs[5], observe.SquareU)), "last-error")
	}
}

func TestErrorsInSpaceMeetTheModalSums(t *testing.T) {
	const fine, steps = 64, 32
	for _, smoothness := range []float64{0, 0.5, 1} {
		s := rough(8, smoothness)
		s.Scheme = scheme.Trigonometric{}
		s.Step = 1.0 / steps
		s.Refinements = 1
		for level, run := range must(Compute(s)).Runs[1:] {
			want := modalErrorInSpace(8<<level, fine, steps, smoothness, 0)
			near(t, "the error of u", atEnd(run, observe.SquareU), want, 1e-9*want)
		}
	}
}

// modalErrorInSpace uses that a coarse sine is a sum of the fine ones that alias to it.
func modalErrorInSpace(coarse, fine, steps int, smoothness, delay float64) (square float64) {
	response := func(j, cells int) func(age int) float64 {
		omega := frequency(j, cells)
		size := math.Pow(omega, -1-smoothness)
		return func(age int) float64 {
			return size * math.Sin(omega*(float64(age)-delay)/float64(steps))
		}
	}
	for j := 1; j < fine; j++ {
		alias := min(j%(2*coarse), 2*coarse-j%(2*coarse))
		// share is the squared inner product of the two normalised sines.
		share := 0.0
		if alias%coarse != 0 {
			ratio := float64(fine / coarse)
			theta := math.Pi * float64(j) / float64(fine)
			fejer := math.Pow(math.Sin(ratio*theta/2)/(ratio*math.Sin(theta/2)), 2)
			share = fejer * fejer * (2 + math.Cos(theta)) / (2 + math.Cos(ratio*theta))
		}
		ofFine := response(j, fine)
		ofCoarse := response(alias, coarse)
		for age := 1; age <= steps; age++ {
			x := ofFine(age)
			square += x * x
			if share > 0 {
				y := ofCoarse(age)
				square += share * y * (y - 2*x)
			}
		}
	}
	return square / float64(steps)
}

var schemes = []scheme.Scheme{
	scheme.Paper{}, scheme.Paper{Alpha: 1}, scheme.Paper{Alpha: 1, PrintedStart: true},
	scheme.Corrected{}, scheme.CrankNicolson{}, scheme.Milstein{}, scheme.Trigonometric{},
	scheme.Leapfrog{}, scheme.Euler{}, scheme.Taylor{}, scheme.AVF{},
}

func TestImpulsesAgreeWithMatricesAtAllTimes(t *testing.T) {
	references := []scheme.Scheme{scheme.Euler{}, scheme.Paper{Alpha: 1}, scheme.Taylor{}}
	goOn := func(float64) error { return nil }
	for _, data := range [][2]string{{"1 + x", "t - u - v/2"}, {"1 + x*t", "1 - t*u"}} {
		for _, reference := range references {
			s := rough(5, 0.5)
			s.Equation = problem.Equation{
				T: 0.5, U0: problem.Text("sin(pi*x)"), Potential: problem.Text("1 + u*x + u^2"),
				Sigma: problem.Text(data[0]), F: problem.Text(data[1]),
			}
			s.Steps = []float64{1.0 / 8, 1.0 / 12}
			s.ReferenceStep = 1.0 / 24
			s.Reference = reference
			s.Compare = schemes
			sim := must(engine.Discretise(s, nil))
			if err := sim.Compile(); err != nil || !goesByImpulses(sim) {
				t.Fatalf("%v does not go by impulses: %v", reference, err)
			}
			options := moments.Options{Dual: true}
			want := must(byMatrices(sim, options, goOn))
			for i, got := range must(byImpulses(sim, options, goOn)) {
				what := []any{data, reference.Info().Name, sim.Runs[i+1].Scheme.Info().Name}
				for n, sizes := range want[i].sizes {
					for norm, size := range sizes {
						near(t, what, got.sizes[n][norm], size, 1e-11*size)
						if norm != moments.Potential {
							near(t, what, got.gaps[n][norm], want[i].gaps[n][norm], 1e-11*size)
						}
					}
				}
			}
		}
	}
}

func TestThreadsChangeNoBit(t *testing.T) {
	s := rough(70, 0)
	s.Steps = []float64{0.25}
	s.Threads = 1
	alone := must(Compute(s)).Runs
	s.Threads = 3
	if !reflect.DeepEqual(alone, must(Compute(s)).Runs) {
		t.Error("three threads give other errors than one")
	}
}
