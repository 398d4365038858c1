package transform

import (
	"math"

	gonum "gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

// MaxDegree is the highest degree of a Chebyshev series.
const MaxDegree = 16384

const (
	// negligible bounds the later half of the coefficients, against the largest value.
	negligible = 1e-13
	// probeTolerance catches a feature that the samples miss. It leaves room for the rounding of a
	// function such as (1 − cos ω)/ω².
	probeTolerance = 1e-7
)

// Chebyshev returns the c for which f(ω) = Σ cₖ Tₖ(1 − 2ω²/bound²) from 0 to bound, to about 1e-12
// of the largest value. It returns nil if no degree up to MaxDegree does that. f is never asked
// at 0, and is checked with care down to low > 0.
func Chebyshev(f func(omega float64) float64, low, bound float64) []float64 {
	for samples := 32; samples <= 2*MaxDegree; samples *= 2 {
		series, size := interpolate(f, bound, samples)
		if !(size <= math.MaxFloat64) {
			return nil
		}
		tail := floats.Norm(series[samples/2:], math.Inf(1))
		if tail > negligible*size {
			continue
		}
		// All that stands out from rounding is kept: ω sin(kω) is far below its largest value at
		// the low frequencies, and an error there adds up from step to step.
		for len(series) > 1 && math.Abs(series[len(series)-1]) <= max(2*tail, 0x1p-53*size) {
			series = series[:len(series)-1]
		}
		if largestError(f, series, low, bound) <= probeTolerance*size {
			return series
		}
	}
	return nil
}

// interpolate returns the series through Chebyshev's points, and the largest value at them.
// With ω = bound·sin(θ/2), it is the cosine series in θ.
func interpolate(f func(float64) float64, bound float64, samples int) (
	series []float64, size float64,
) {
	values := make([]float64, 2*samples)
	for i := range samples {
		value := f(bound * math.Sin(math.Pi/2*(float64(i)+0.5)/float64(samples)))
		size = max(size, math.Abs(value))
		values[i] = value / float64(samples)
		values[2*samples-1-i] = values[i]
	}
	for k, sum := range gonum.NewFFT(len(values)).Coefficients(nil, values)[:samples] {
		series = append(series, real(sum*root(k, 4*samples)))
	}
	series[0] /= 2
	return series, size
}

// largestError probes on a logarithmic scale, because a mesh's lowest frequencies matter most and
// lie far below the first sample.
func largestError(f func(float64) float64, series []float64, low, bound float64) (worst float64) {
	const probes = 200
	for _, share := range floats.LogSpan(make([]float64, probes), low/bound, 0.999) {
		theta := 2 * math.Asin(share)
		sum := 0.0
		for k, c := range series {
			sum += c * math.Cos(float64(k)*theta)
		}
		worst = max(worst, math.Abs(sum-f(share*bound)))
	}
	return worst
}
