package multilevel_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// oneMode has the solution a·sin πx at its nodes, with a normal a.
var oneMode = swave.Problem{
	Mesh: swave.Interval(8), T: 1, Sigma: swave.Expr("1"), Noise: swave.SineModes(1),
}

// nodalMean integrates over oneMode's inner nodes a function of the deviation of u at T.
func nodalMean(f func(deviation float64) float64) (sum float64) {
	cos := math.Cos(math.Pi / 8)
	omega := math.Sqrt(6 * 64 * (1 - cos) / (2 + cos))
	deviation := math.Sqrt(1-math.Sin(2*omega)/(2*omega)) / omega
	for node := 1.0; node < 8; node++ {
		sum += f(deviation*math.Sin(math.Pi*node/8)) / 8
	}
	return sum
}

func above(threshold float64) float64 {
	return nodalMean(func(s float64) float64 { return math.Erfc(threshold/s/math.Sqrt2) / 2 })
}

func within(t *testing.T, p swave.Problem, scheme swave.Scheme, s swave.Settings, truth float64) bool {
	t.Helper()
	m, err := swave.Expectation(p, scheme, s)
	if err != nil {
		t.Fatalf("seed %d: %v\n%v", s.Seed, err, m)
	}
	return math.Abs(m.Mean-truth) <= max(s.Tolerance, s.RelativeTolerance*math.Abs(truth))
}

func notMet(t *testing.T, p swave.Problem, s swave.Settings, words string) {
	t.Helper()
	m, err := swave.Expectation(p, swave.Corrected{}, s)
	if !errors.Is(err, swave.ErrNotMet) || m.Met || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v with the error %v, want %q", m, err, words)
	}
}

func TestProbabilitiesAreWithinTheirTolerance(t *testing.T) {
	const width = 0.004
	bump := nodalMean(func(s float64) float64 {
		spread := 2*s*s + width*width
		return width / math.Sqrt(spread) * math.Exp(-0.3*0.3/spread)
	})
	for _, c := range []struct {
		functional      string
		scheme          swave.Scheme
		truth, accuracy float64
		seeds           int
	}{
		{"u > 0.6", swave.Euler{}, above(0.6), 0.2 * above(0.6), 10},
		{"u < 0.6", swave.Euler{}, 1 - above(0.6), 0.2 * above(0.6), 2},
		{"u > 0.95", swave.Corrected{}, above(0.95), 0.4 * above(0.95), 2},
		{"abs(u-0.3) < 0.001", swave.Taylor{}, above(0.299) - above(0.301), 3e-4, 2},
		{"exp(-((u-0.3)/0.004)^2)", swave.Euler{}, bump, 0.3 * bump, 2},
	} {
		if testing.Short() {
			c.seeds = 1
		}
		misses := 0
		for seed := range c.seeds {
			s := swave.Settings{
				Functional: swave.Expr(c.functional), RelativeTolerance: c.accuracy / c.truth, Seed: seed,
			}
			if !within(t, oneMode, c.scheme, s, c.truth) {
				misses++
			}
		}
		if misses > c.seeds/10 {
			t.Errorf("%s: %d of %d estimates miss %g", c.functional, misses, c.seeds, c.truth)
		}
	}
}

// Euler's first levels all damp the wave so much that it stays above the threshold.
func TestLevelsThatAllMissAThresholdAreNotBelieved(t *testing.T) {
	p := oneMode
	p.U0 = swave.Expr("sin(pi*x)")
	for _, sigma := range []string{"0", "1e-4"} {
		p.Sigma = swave.Expr(sigma)
		s := swave.Settings{Functional: swave.Expr("u < -0.98"), RelativeTolerance: 0.01}
		if !within(t, p, swave.Euler{}, s, 1.0/8) {
			t.Errorf("with σ = %s, the middle node does not pass the threshold", sigma)
		}
	}
}

func TestAnEventThatNeverComesHasNoRelativeBound(t *testing.T) {
	s := swave.Settings{Functional: swave.Expr("u > 100"), RelativeTolerance: 0.05, MaxWork: 1e7}
	notMet(t, oneMode, s, "No sample gave another value than 0")
}

func TestCorrectionsThatVanishTakeLittleWork(t *testing.T) {
	p := oneMode
	p.Random = map[string]swave.Distribution{"c": swave.Uniform(0, 1)}
	for functional, truth := range map[string]float64{"c": 0.5, "c > 0.9": 0.1, "u < 100": 1} {
		s := swave.Settings{Functional: swave.Expr(functional), Tolerance: 0.01, MaxWork: 1e8}
		if !within(t, p, swave.Euler{}, s, truth) {
			t.Errorf("the mean of %s is not %g", functional, truth)
		}
	}
}

// The binary digits of these times repeat, so that some corrections are far below the bias.
func TestASwitchBetweenStepsIsWithinTheTolerance(t *testing.T) {
	cos := math.Cos(math.Pi / 8)
	lambda := 6 * 64 * (1 - cos) / (2 + cos)
	for _, at := range []float64{0.305, 0.3, 0.2495, 0.7505, 0.5} {
		p := swave.Problem{Mesh: swave.Interval(8), T: 1, Parameters: map[string]float64{"on": at}}
		p.F = swave.Expr("(t > on)*sin(pi*x)")
		truth := (1 - math.Cos(math.Sqrt(lambda)*(1-at))) / lambda / 8 / math.Tan(math.Pi/16)
		for _, scheme := range []swave.Scheme{swave.Corrected{}, swave.CrankNicolson{}, swave.Taylor{}} {
			s := swave.Settings{Functional: swave.Expr("u"), RelativeTolerance: 3e-4, MaxWork: 1e8}
			if !within(t, p, scheme, s, truth) {
				t.Errorf("%s misses %g for a switch at %g", scheme.Info().Name, truth, at)
			}
		}
	}
}
