package noise_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestSampledNoiseIsThatOfThePath(t *testing.T) {
	settings := swave.Settings{Step: 0.125, Seed: 3, Sample: 21}
	for _, mesh := range []swave.Mesh{swave.Interval(12), swave.GradedInterval(9, 2), swave.Disc(3)} {
		for _, noise := range []swave.Noise{
			swave.WhiteNoise(), swave.SmoothedNoise(0.7, 2), swave.Covariance(Expr("exp(-r)"), 0.9),
		} {
			problem := swave.Problem{Mesh: mesh, T: 1, Noise: noise}
			got := Must(swave.SampleNoise(problem, settings))
			space := Must(swave.NewSpace(problem))
			drawn := Must(swave.DrawIncrements(problem, swave.Corrected{}, settings))
			if !slices.Equal(got.DW, space.Noise(drawn.DW[0])) {
				t.Error("the increment is not that of the first step")
			}
			if !isZeroOnBoundary(got) {
				continue
			}
			sum := 0.0
			for _, square := range got.Squares {
				sum += square * settings.Step
			}
			Near(t, "Parseval", sum/space.Inner(got.DW, got.DW), 1, 1e-10)
		}
	}
}

func isZeroOnBoundary(sample swave.NoiseSample) bool { return sample.DW[len(sample.DW)-1] == 0 }

// The meshes take the sine transform, the dense basis and Lanczos' method.
func TestSpectrumOfTwoSines(t *testing.T) {
	for _, mesh := range []swave.Mesh{
		swave.Interval(5000), swave.GradedInterval(200, 1.2), swave.GradedInterval(3000, 1.2),
	} {
		for _, length := range []float64{1e-9, 1, 1e9} {
			problem := swave.Problem{
				Mesh: mesh.Scaled(length), T: 1, Parameters: map[string]float64{"L": length},
				Noise: swave.Modes(Expr("2*sin(pi*x/L)"), Expr("sin(3*pi*x/L)")),
			}
			got := Must(swave.SampleNoise(problem, swave.Settings{Step: 0.5}))
			for j, want := range []float64{2, 0, 0.5, 0} {
				Near(t, "frequency", got.Frequencies[j]*length/math.Pi, float64(j+1), 2e-3)
				Near(t, "variance", 1+got.Variances[j]/length, 1+want, 2e-3)
			}
		}
	}
}

func TestLowestFrequenciesOfASquareAreAllFound(t *testing.T) {
	problem := swave.Problem{Mesh: swave.Rectangle(64, 64), T: 1, Noise: swave.WhiteNoise()}
	got := Must(swave.SampleNoise(problem, swave.Settings{Step: 0.5}))
	var want []float64
	for i := range 400 {
		want = append(want, math.Pi*math.Hypot(float64(1+i/20), float64(1+i%20)))
	}
	slices.Sort(want)
	if len(got.Frequencies) < 24 {
		t.Fatalf("only %d frequencies are found", len(got.Frequencies))
	}
	for j, omega := range got.Frequencies {
		Near(t, j, omega/want[j], 1, 0.02)
	}
}

func TestSampleNoiseRefusesWithTheCause(t *testing.T) {
	_, err := swave.SampleNoise(swave.Problem{Mesh: swave.Interval(4), T: 1}, swave.Settings{Step: 1})
	Refused(t, err, "no noise")
	_, err = swave.SampleNoise(Small("1"), swave.Settings{Step: 0.3})
	Refused(t, err, "does not divide")
}
